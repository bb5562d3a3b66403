package org.pincer.format.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.pincer.model.InputException;
import org.pincer.model.Messages;

/** A file to read, as often as needed. Gzip is recognised by its content and unpacked. */
public record InputFile(FileSource source, String name) {
  private static final int BUFFER = 1 << 16;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  /** The name for warnings and notes, which must not depend on where the file lies. */
  public String baseName() {
    return Messages.printable(FileNames.base(name));
  }

  /** The unpacked bytes. The stream supports {@link InputStream#mark}. */
  public InputStream bytes() throws IOException {
    InputStream stored = new BufferedInputStream(source.open(name));
    try {
      stored.mark(2);
      boolean zipped = stored.read() == 0x1f && stored.read() == 0x8b;
      stored.reset();
      return new BufferedInputStream(
          new Bounded(zipped ? new GZIPInputStream(stored, BUFFER) : stored));
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  /** The characters, in the encoding that the file shows, or else the likeliest. */
  public Reader text() throws IOException {
    return text(Encodings.unicode(this).orElse(Encodings.WESTERN));
  }

  /** The characters, without a byte-order mark. */
  public Reader text(Charset charset) throws IOException {
    PushbackReader reader = new PushbackReader(new InputStreamReader(bytes(), charset));
    try {
      int first = reader.read();
      // A file that was converted twice has two.
      for (int marks = 0; marks < 2 && first == BYTE_ORDER_MARK; marks++) {
        first = reader.read();
      }
      if (first >= 0) {
        reader.unread(first);
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** The whole text of a small file, with {@code \n} at each line's end. */
  public String document() {
    try (InputStream in = bytes()) {
      long limit = Limit.DOCUMENT.value();
      if (in.readNBytes((int) Math.min(limit + 1, Integer.MAX_VALUE)).length > limit) {
        throw error(Limit.DOCUMENT.exceeded());
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    StringBuilder text = new StringBuilder();
    try (Lines lines = new Lines(this)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        text.append(line).append('\n');
      }
    }
    return text.toString();
  }

  public InputException error(String message) {
    return new InputException(Messages.printable(name) + ": " + message);
  }

  public InputException error(long line, String message) {
    return new InputException(Messages.printable(name) + ":" + Math.max(1, line) + ": " + message);
  }

  /** A warning about one line. */
  public String warning(long line, String message) {
    return baseName() + ":" + line + ": " + message;
  }

  /** What to tell the user when reading fails. */
  public InputException unreadable(IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file.";
    } else if (cause instanceof AccessDeniedException) {
      reason = "this file cannot be read. Check its permissions.";
    } else if (cause instanceof EOFException || cause instanceof ZipException) {
      reason = "this packed file is cut short or damaged. Copy or pack it again.";
    } else {
      reason =
          "this file cannot be read: " + Messages.printable(String.valueOf(cause.getMessage()));
    }
    return new InputException(Messages.printable(name) + ": " + reason, cause);
  }

  private final class Bounded extends FilterInputStream {
    private long left = Limit.FILE.value();

    Bounded(InputStream in) {
      super(in);
    }

    /** The buffer around this stream reads in no other way. */
    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      int count = super.read(into, from, length);
      left -= Math.max(count, 0);
      if (left < 0) {
        throw error(Limit.FILE.exceeded());
      }
      return count;
    }
  }
}
