/*
 * The yardstick for the journald sink: it sends the entries that Flintlog would, as fast as C can.
 * They are built beforehand, and go out 64 at a time.
 *
 *   journal_loop SOCKET WARM_UP_ENTRIES TIMED_ENTRIES     prints the timed entries per second
 */
#define _GNU_SOURCE
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>

static struct iovec entry(long n) {
    struct timespec now;
    char second[32];
    clock_gettime(CLOCK_REALTIME, &now);
    strftime(second, sizeof second, "%Y-%m-%dT%H:%M:%S", gmtime(&now.tv_sec));
    long id = 100000000 + n, cents = id % 100;
    char *text;
    int length = asprintf(&text,
        "MESSAGE=Order placed\nSYSLOG_IDENTIFIER=java\nPRIORITY=6\nLEVEL=INFO\nTIMESTAMP=%s.%06ldZ\nSEQ=%ld\n"
        "THREAD_ID=20\nTHREAD_NAME=caller-0\nCOMPONENT=orders\nORDER_ID=%ld\nAMOUNT=%.*f\nCUSTOMER=customer-%ld\n",
        second, now.tv_nsec / 1000, n + 1, id, cents % 10 ? 2 : 1, id % 10000 / 100.0, id);
    if (length < 0) err(1, "asprintf");
    return (struct iovec) {text, length};
}

static void send_all(int journal, struct mmsghdr *messages, long count) {
    for (long at = 0; at < count;) {
        int sent = sendmmsg(journal, messages + at, count - at < 64 ? count - at : 64, 0);
        if (sent < 0) err(1, "sendmmsg");
        at += sent;
    }
}

int main(int argc, char **argv) {
    if (argc != 4) errx(2, "usage: journal_loop SOCKET WARM_UP_ENTRIES TIMED_ENTRIES");
    long warm_up = atol(argv[2]), timed = atol(argv[3]);
    struct iovec *entries = calloc(warm_up + timed, sizeof *entries);
    struct mmsghdr *messages = calloc(warm_up + timed, sizeof *messages);
    if (!entries || !messages) err(1, "calloc");
    for (long n = 0; n < warm_up + timed; n++) {
        entries[n] = entry(n);
        messages[n].msg_hdr = (struct msghdr) {.msg_iov = &entries[n], .msg_iovlen = 1};
    }

    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "%s", argv[1]);
    int journal = socket(AF_UNIX, SOCK_DGRAM, 0), buffer = 8 << 20;
    setsockopt(journal, SOL_SOCKET, SO_SNDBUF, &buffer, sizeof buffer);
    if (connect(journal, (struct sockaddr *) &address, sizeof address) < 0) err(1, "connect");

    struct timespec start, end;
    send_all(journal, messages, warm_up);
    clock_gettime(CLOCK_MONOTONIC, &start);
    send_all(journal, messages + warm_up, timed);
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%f\n", timed / (end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9));
}
