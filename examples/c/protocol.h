/* As much JSON as btree-spec's requests and replies need. It knows nothing of the tree. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A string with a length: it may hold zero bytes, and need not end with one. `data` is NULL for no string. */
typedef struct {
  char *data;
  size_t length;
} Bytes;

/* The argument of `scan`. */
typedef struct {
  Bytes low, high;
  bool low_open, high_open, reverse;
} Scan;

/* Returns the next line, or NULL at the end of the input. Replies are flushed only before a wait for more
 * requests: a write for each would take half of the program's time. */
static inline char *next_request(void) {
  static char input[1 << 16], *line;
  static ssize_t next, filled;
  static size_t capacity;
  for (size_t length = 0;; length++) {
    if (next == filled) {
      fflush(stdout);
      next = 0;
      filled = read(STDIN_FILENO, input, sizeof input);
      if (filled <= 0) return NULL;
    }
    if (length == capacity && !(line = (char *)realloc(line, capacity = 2 * capacity + 256))) abort();
    line[length] = input[next++];
    if (line[length] != '\n') continue;
    line[length] = 0;
    return line;
  }
}

/* Returns the byte that two lower-case hex digits stand for. */
static inline char hex_byte(const char *digits) {
  int byte = 0;
  for (int i = 0; i < 2; i++) byte = 16 * byte + (digits[i] <= '9' ? digits[i] - '0' : digits[i] - 'a' + 10);
  return (char)byte;
}

/* Returns the next string at or after *cursor, unescaped in place, and moves the cursor past it. */
static inline Bytes next_bytes(char **cursor) {
  char *start = strchr(*cursor, '"') + 1, *from = start, *to = start;
  while (*from != '"') {
    char c = *from++;
    if (c == '\\' && *from == 'u') { /* only control characters come in this form */
      c = hex_byte(from + 3);
      from += 5;
    } else if (c == '\\') {
      c = *from++;
      c = c == 'b' ? '\b' : c == 'f' ? '\f' : c == 'n' ? '\n' : c == 'r' ? '\r' : c == 't' ? '\t' : c;
    }
    *to++ = c;
  }
  *to = 0;
  *cursor = from + 1;
  Bytes bytes = {start, (size_t)(to - start)};
  return bytes;
}

/* The same, as a C string. */
static inline char *next_string(char **cursor) { return next_bytes(cursor).data; }

/* The same, for a key of a subject with "keys":"bytes", which comes in hex. */
static inline Bytes next_hex(char **cursor) {
  Bytes bytes = next_bytes(cursor);
  bytes.length /= 2;
  for (size_t i = 0; i < bytes.length; i++) bytes.data[i] = hex_byte(bytes.data + 2 * i);
  return bytes;
}

/* Returns the argument of `scan`. `next_key` is next_bytes or next_hex. */
static inline Scan next_scan(char **cursor, Bytes (*next_key)(char **)) {
  Scan scan = {{NULL, 0}, {NULL, 0}, false, false, false};
  while (*(*cursor += strcspn(*cursor, "\"}")) == '"') {
    const char *field = next_string(cursor);
    bool is_true = (*cursor)[1] == 't';
    if (!strcmp(field, "low")) scan.low = next_key(cursor);
    if (!strcmp(field, "high")) scan.high = next_key(cursor);
    if (!strcmp(field, "lowOpen")) scan.low_open = is_true;
    if (!strcmp(field, "highOpen")) scan.high_open = is_true;
    if (!strcmp(field, "reverse")) scan.reverse = is_true;
  }
  return scan;
}

/* Returns the next integer at or after *cursor: an integer key, an index, or the number of a cursor or clone. */
static inline long long next_integer(char **cursor) {
  return strtoll(*cursor + strcspn(*cursor, "-0123456789"), cursor, 10);
}

/* Returns a config's integer field, named with its quotes, or 0 if there is none. */
static inline long long config_field(char *config, const char *quoted_name) {
  char *cursor = strstr(config, quoted_name);
  return cursor ? strtoll(cursor + strlen(quoted_name) + 1, NULL, 10) : 0;
}

/* Returns the number of the clone that a request is for, or 0. Call it before open_request. */
static inline long long tree_number(char *request) {
  char *cursor = strrchr(request, ']');
  return cursor[1] == ',' ? next_integer(&cursor) : 0;
}

/* Returns the request's op, and leaves the cursor before its arguments. */
static inline char *open_request(char **cursor) {
  next_string(cursor); /* "op" */
  char *op = next_string(cursor);
  next_string(cursor); /* "args" */
  return op;
}

/* A snapshot is many short strings, and to lock the stream for each would cost more than the tree does. */
static inline void emit(const char *json) {
  while (*json) putchar_unlocked(*json++);
}

/* A string of UTF-8, or null for NULL. */
static inline void emit_bytes(const void *data, size_t length) {
  if (!data) {
    emit("null");
    return;
  }
  putchar_unlocked('"');
  for (size_t i = 0; i < length; i++) {
    unsigned char c = ((const unsigned char *)data)[i];
    if (c == '"' || c == '\\') putchar_unlocked('\\');
    if (c < ' ') printf("\\u%04x", c);
    else putchar_unlocked(c);
  }
  putchar_unlocked('"');
}

/* The same, for a C string. */
static inline void emit_string(const char *text) { emit_bytes(text, text ? strlen(text) : 0); }

/* A key of a subject with "keys":"bytes". */
static inline void emit_hex(const void *data, size_t length) {
  putchar_unlocked('"');
  for (size_t i = 0; i < length; i++) {
    unsigned char c = ((const unsigned char *)data)[i];
    putchar_unlocked("0123456789abcdef"[c >> 4]);
    putchar_unlocked("0123456789abcdef"[c & 15]);
  }
  putchar_unlocked('"');
}

/* A whole reply, for a call that failed: emit nothing else for that request. */
static inline void reply_error(const char *message) {
  emit("{\"error\":");
  emit_string(message);
  emit("}\n");
}

/* A whole reply, whose value is this JSON. */
static inline void reply(const char *json) {
  emit("{\"ok\":");
  emit(json);
  emit("}\n");
}

#endif
