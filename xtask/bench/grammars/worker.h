/* What the programs of re2c and flex share: the checksum, and the protocol of
   common/src/worker.rs. Each defines `scan`, whose text ends in two NULs. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { Error = 0xffff };

__attribute__((noinline)) static uint64_t scan(char *text, size_t length);

static inline uint64_t mix(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 7 | sum >> 57) + (kind << 48 ^ start << 24 ^ end);
}

static uint64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * UINT64_C(1000000000) + time.tv_nsec;
}

int main(int count, char **arguments) {
    FILE *input = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!input || fseek(input, 0, SEEK_END)) return 1;
    size_t size = ftell(input), files = 0;
    rewind(input);
    char *text = calloc(size + 1, 1);
    size_t *lengths = calloc(size, sizeof *lengths);
    if (!text || !lengths || fread(text, 1, size, input) != size) return 1;
    for (char *file = text; file < text + size; file += lengths[files++] + 2)
        lengths[files] = strlen(file);
    for (char key[256]; fgets(key, sizeof key, stdin); fflush(stdout)) {
        uint64_t start = now(), checksum = 0;
        char *file = text;
        for (size_t index = 0; index < files; file += lengths[index++] + 2)
            checksum += scan(file, lengths[index]);
        printf("%" PRIu64 " %" PRIu64 " 0\n", now() - start, checksum);
    }
    return 0;
}
