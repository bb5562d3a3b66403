package org.pincer.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pincer.model.InputException;
import org.pincer.option.Values;
import org.pincer.study.records.Records;

/**
 * The JSON form of this package's records: a field for each component. Writing uses the streaming
 * API alone, since every run pays for it and an object mapper is slow to start.
 */
@Internal
public final class Json {
  private static final int FORMAT = 1;
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  /** Marks a component that is left out, rather than written as null, where it does not apply. */
  @Retention(RetentionPolicy.RUNTIME)
  @java.lang.annotation.Target(ElementType.RECORD_COMPONENT)
  public @interface IfPresent {}

  /** Marks a component that is too large for a document, and so is null once one is read back. */
  @Retention(RetentionPolicy.RUNTIME)
  @java.lang.annotation.Target(ElementType.RECORD_COMPONENT)
  @interface Omitted {}

  /** Marks a record that starts with the format's number. */
  @Retention(RetentionPolicy.RUNTIME)
  @java.lang.annotation.Target(ElementType.TYPE)
  public @interface Document {}

  private static final class Reader {
    static final ObjectMapper MAPPER =
        JsonMapper.builder()
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();
  }

  private Json() {}

  /** The value as JSON can hold it: null unless finite, and zero without a sign. */
  static @Nullable Double finite(@Nullable Double value) {
    return value != null && Double.isFinite(value) ? Double.valueOf(value + 0.0) : null;
  }

  /** A record, list or map on one line. */
  public static String line(Object value) {
    return text(value, false);
  }

  public static String indented(Record value) {
    return text(value, true);
  }

  public static <T extends Record> T read(String json, Class<T> type) {
    try {
      return Reader.MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new InputException("This is not JSON that Pincer wrote: " + e.getOriginalMessage(), e);
    }
  }

  /** The indentation of every document that Pincer prints. */
  public static DefaultPrettyPrinter layout() {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    return new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines);
  }

  private static String text(Object value, boolean indent) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      if (indent) {
        out.setPrettyPrinter(layout());
      }
      write(out, value);
    } catch (IOException e) {
      throw new IllegalStateException("Cannot write " + value.getClass() + " as JSON", e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof Record record) {
      writeRecord(out, record);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(out, entry.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Enum<?> choice) {
      out.writeString(Values.name(choice));
    } else {
      out.writeObject(value instanceof Double number ? finite(number) : value);
    }
  }

  private static void writeRecord(JsonGenerator out, Record record) throws IOException {
    out.writeStartObject();
    if (record.getClass().isAnnotationPresent(Document.class)) {
      out.writeNumberField("format", FORMAT);
    }
    for (RecordComponent component : COMPONENTS.get(record.getClass())) {
      Object value = Records.get(record, component);
      boolean optional =
          component.isAnnotationPresent(IfPresent.class)
              || component.isAnnotationPresent(Part.Is.class);
      if ((value != null || !optional) && !component.isAnnotationPresent(Omitted.class)) {
        out.writeFieldName(component.getName());
        write(out, value);
      }
    }
    out.writeEndObject();
  }
}
