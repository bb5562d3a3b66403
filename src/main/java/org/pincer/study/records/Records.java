package org.pincer.study.records;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes and copies records by their components, so that a new one changes no other line. */
public final class Records {
  private Records() {}

  public static <R> R make(Class<R> type, Function<RecordComponent, @Nullable Object> values) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = Stream.of(components).map(RecordComponent::getType).toArray(Class[]::new);
    try {
      return type.getConstructor(types).newInstance(Stream.of(components).map(values).toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot make a " + type, e);
    }
  }

  /** A copy in which the named components have other values. */
  @SuppressWarnings("unchecked") // A record's class is final.
  public static <R extends Record> R with(R record, Map<String, ?> changes) {
    return (R)
        make(
            record.getClass(),
            c -> changes.containsKey(c.getName()) ? changes.get(c.getName()) : get(record, c));
  }

  public static @Nullable Object get(Record record, RecordComponent component) {
    try {
      Method accessor = component.getAccessor();
      // The record itself need not be public.
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + component, e);
    }
  }
}
