package io.flintlog.spring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the bytes of a body, before any compression by the server. The servlet API has no such count. */
final class CountingResponse extends HttpServletResponseWrapper {
    private final AtomicLong bytes = new AtomicLong();

    /** Whether a part of the body goes past the count: text for the writer, or the container's error page. */
    private volatile boolean uncounted;

    CountingResponse(HttpServletResponse response) {
        super(response);
    }

    /** Null if it is not known. */
    @Nullable
    Long bodySize() {
        if (!uncounted) {
            return bytes.get();
        }
        String declared = getHeader("Content-Length");
        return declared != null && declared.matches("\\d{1,18}") ? Long.valueOf(declared) : null;
    }

    @Override
    public void sendError(int status) throws IOException {
        uncounted = true;
        super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        uncounted = true;
        super.sendError(status, message);
    }

    @Override
    public void reset() {
        super.reset();
        bytes.set(0);
    }

    @Override
    public void resetBuffer() {
        super.resetBuffer();
        bytes.set(0);
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        PrintWriter target = super.getWriter();
        boolean isUtf8 = UTF_8.name().equalsIgnoreCase(getCharacterEncoding());
        if (!isUtf8 && !ISO_8859_1.name().equalsIgnoreCase(getCharacterEncoding())) {
            uncounted = true;
        }
        return new PrintWriter(new CountingWriter(target, isUtf8)) {
            @Override
            public boolean checkError() {
                return target.checkError();
            }
        };
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        return new CountingStream(super.getOutputStream());
    }

    private final class CountingWriter extends Writer {
        private final Writer target;
        private final boolean isUtf8;

        CountingWriter(Writer target, boolean isUtf8) {
            this.target = target;
            this.isUtf8 = isUtf8;
        }

        @Override
        public void write(char[] text, int offset, int length) throws IOException {
            target.write(text, offset, length);
            long size = length;
            for (int i = offset; isUtf8 && i < offset + length; i++) {
                size += text[i] < 0x80 ? 0 : text[i] < 0x800 || Character.isSurrogate(text[i]) ? 1 : 2;
            }
            bytes.addAndGet(size);
        }

        @Override
        public void flush() throws IOException {
            target.flush();
        }

        @Override
        public void close() throws IOException {
            target.close();
        }
    }

    private final class CountingStream extends ServletOutputStream {
        private final ServletOutputStream target;

        CountingStream(ServletOutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int value) throws IOException {
            target.write(value);
            bytes.incrementAndGet();
        }

        @Override
        public void write(byte[] source, int offset, int length) throws IOException {
            target.write(source, offset, length);
            bytes.addAndGet(length);
        }

        @Override
        public boolean isReady() {
            return target.isReady();
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            target.setWriteListener(listener);
        }

        @Override
        public void flush() throws IOException {
            target.flush();
        }

        @Override
        public void close() throws IOException {
            target.close();
        }
    }
}
