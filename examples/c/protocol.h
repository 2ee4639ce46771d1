/* As much JSON as btree-spec's requests and replies need. It knows nothing of the tree. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
    if (length == capacity && !(line = realloc(line, capacity = 2 * capacity + 256))) abort();
    line[length] = input[next++];
    if (line[length] != '\n') continue;
    line[length] = 0;
    return line;
  }
}

/* Returns the next string at or after *cursor, unescaped in place, and moves the cursor past it. */
static inline char *next_string(char **cursor) {
  char *start = strchr(*cursor, '"') + 1, *from = start, *to = start;
  while (*from != '"') {
    char c = *from++;
    if (c == '\\' && *from == 'u') { /* only control characters come in this form */
      c = (char)strtol((char[]){from[3], from[4], 0}, NULL, 16);
      from += 5;
    } else if (c == '\\') {
      c = *from++;
      c = c == 'b' ? '\b' : c == 'f' ? '\f' : c == 'n' ? '\n' : c == 'r' ? '\r' : c == 't' ? '\t' : c;
    }
    *to++ = c;
  }
  *to = 0;
  *cursor = from + 1;
  return start;
}

/* Returns the next integer at or after *cursor: an integer key, or an index. */
static inline long long next_integer(char **cursor) {
  return strtoll(*cursor + strcspn(*cursor, "-0123456789"), cursor, 10);
}

/* Returns a config's integer field, named with its quotes, or 0 if there is none. */
static inline long long config_field(char *config, const char *quoted_name) {
  char *cursor = strstr(config, quoted_name);
  return cursor ? strtoll(cursor + strlen(quoted_name) + 1, NULL, 10) : 0;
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

/* A string, or null for NULL. */
static inline void emit_string(const char *text) {
  if (!text) {
    emit("null");
    return;
  }
  putchar_unlocked('"');
  for (unsigned char c; (c = (unsigned char)*text); text++) {
    if (c == '"' || c == '\\') putchar_unlocked('\\');
    if (c < ' ') printf("\\u%04x", c);
    else putchar_unlocked(c);
  }
  putchar_unlocked('"');
}

#endif
