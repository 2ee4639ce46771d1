// Lets btree-spec drive absl::btree_map, with answers alone. ../README.md has the commands.
// Its nodes take about 256 bytes, so with two strings to an entry they are as small as they can be.
#include <absl/container/btree_map.h>

#include <map>
#include <string>
#include <string_view>

#include "../c/protocol.h"

using Tree = absl::btree_map<std::string, std::string>;

static const char HELLO[] = R"({"name":"abseil","keys":"bytes","limits":{"minKeyBytes":0},"methods":["get","set","insert",)"
                            R"("delete","entries","size","floor","ceiling","popFirst","popLast","deleteRange","cursor",)"
                            R"("cursor.delete","clone"]})";

static std::map<long long, Tree> trees;
static std::map<long long, Tree::iterator> cursors;

static std::string string_of(Bytes bytes) { return {bytes.data, bytes.length}; }

static void emit_entry(Tree &tree, Tree::iterator at) {
  if (at == tree.end()) return emit("null");
  emit("[");
  emit_hex(at->first.data(), at->first.size());
  emit(",");
  emit_bytes(at->second.data(), at->second.size());
  emit("]");
}

static Tree::iterator before(Tree &tree, Tree::iterator at) { return at == tree.begin() ? tree.end() : --at; }

static void emit_cursor_answer(Tree &tree, std::string_view op, char *args) {
  Tree::iterator &at = cursors[next_integer(&args)];
  if (op == "cursor.first") at = tree.begin();
  else if (op == "cursor.last") at = before(tree, tree.end());
  else if (op == "cursor.seek") at = tree.lower_bound(string_of(next_hex(&args)));
  else if (op == "cursor.next") ++at;
  else if (op == "cursor.prev") at = before(tree, at);
  else {
    if (op == "cursor.delete") tree.erase(at);
    return emit("null");
  }
  emit_entry(tree, at);
}

static void emit_answer(Tree &tree, std::string_view op, char *args) {
  auto next_key = [&] { return string_of(next_hex(&args)); };
  if (op == "get") {
    auto at = tree.find(next_key());
    if (at == tree.end()) emit("null");
    else emit_bytes(at->second.data(), at->second.size());
  } else if (op == "set" || op == "insert") {
    std::string key = next_key(), value = string_of(next_bytes(&args));
    emit((op == "set" ? tree.insert_or_assign(key, value) : tree.try_emplace(key, value)).second ? "true" : "false");
  } else if (op == "delete") {
    emit(tree.erase(next_key()) ? "true" : "false");
  } else if (op == "entries") {
    tree.verify();  // Abseil's own check of the structure, unless NDEBUG is defined.
    emit("[");
    for (auto at = tree.begin(); at != tree.end(); ++at) {
      if (at != tree.begin()) emit(",");
      emit_entry(tree, at);
    }
    emit("]");
  } else if (op == "size") {
    printf("%zu", tree.size());
  } else if (op == "floor") {
    emit_entry(tree, before(tree, tree.upper_bound(next_key())));
  } else if (op == "ceiling") {
    emit_entry(tree, tree.lower_bound(next_key()));
  } else if (op == "popFirst" || op == "popLast") {
    auto at = op == "popFirst" ? tree.begin() : before(tree, tree.end());
    emit_entry(tree, at);
    if (at != tree.end()) tree.erase(at);
  } else if (op == "deleteRange") {
    size_t size_before = tree.size();
    auto from = tree.lower_bound(next_key());
    tree.erase(from, tree.upper_bound(next_key()));
    printf("%zu", size_before - tree.size());
  } else if (op == "clone") {
    trees[next_integer(&args)] = tree;
    emit("null");
  } else if (op.substr(0, strlen("cursor")) == "cursor") {
    emit_cursor_answer(tree, op, args);
  } else if (op == "create") {
    cursors.clear();
    trees.clear();
    emit("null");
  } else if (op == "hello") {
    emit(HELLO);
  } else {
    fprintf(stderr, "no such method: %s\n", op.data());
    exit(1);
  }
}

int main() {
  static char output[1 << 16];
  setvbuf(stdout, output, _IOFBF, sizeof output);
  while (char *request = next_request()) {
    Tree &tree = trees[tree_number(request)];
    const char *op = open_request(&request);
    emit("{\"ok\":");
    emit_answer(tree, op, request);
    emit("}\n");
  }
}
