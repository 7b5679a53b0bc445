package io.flintlog.os;

import com.sun.jna.Native;
import com.sun.jna.Platform;

/** The C library of 64-bit Linux, by direct mapping. The constants are the same on x86-64 and arm64. */
final class Libc {
    static final int AF_UNIX = 1;
    static final int SOCK_DGRAM = 2;
    static final int SOCK_CLOEXEC = 0x80000;
    static final int SOL_SOCKET = 1;
    static final int SO_SNDBUF = 7;
    static final int SO_SNDTIMEO = 21;
    static final int SCM_RIGHTS = 1;
    static final int MSG_DONTWAIT = 0x40;
    static final int MSG_NOSIGNAL = 0x4000;
    static final int MFD_CLOEXEC_AND_SEALING = 3;
    static final int F_ADD_SEALS = 1033;
    static final int ALL_SEALS = 0xF;

    static final int EINTR = 4;
    static final int EAGAIN = 11;
    static final int EMSGSIZE = 90;
    static final int ENOBUFS = 105;

    static {
        Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    static native int socket(int domain, int type, int protocol);

    static native int setsockopt(int socket, int level, int option, long[] value, int length);

    static native int connect(int socket, byte[] address, int length);

    static native int sendmmsg(int socket, long messages, int count, int flags);

    static native int memfd_create(String name, int flags);

    static native long write(int descriptor, long bytes, long length);

    /** Variadic in C, but Linux passes whole numbers the same either way. */
    static native int fcntl(int descriptor, int command, long argument);

    static native int close(int descriptor);

    static native String strerror(int error);

    /** The errno of this thread's last call. */
    static int errno() {
        return Native.getLastError();
    }
}
