import Lean.Data.Json
/-!
Serves a model as a subject of `btree-spec verify --exec`, over the JSON Lines protocol of docs/other-languages.md.
Nothing here is proved, and no theorem depends on it.
-/
namespace Protocol
open Lean (Json FromJson ToJson toJson fromJson?)

/-- A type of key, with its name in the reply to `hello`. -/
class KeyType (Key : Type) extends FromJson Key, ToJson Key where
  name : String

instance : KeyType String := { name := "string" }
instance : KeyType Int := { name := "integer" }

/--
A model as a subject. `Tree` is all of its state, the config included. It offers the methods that are not `none`.
A method that fails gets an `error` reply, and the tree stays as it was.
-/
structure Subject (Key Tree : Type) where
  name : String
  /-- The profile that the subject is held to. -/
  spec : String := name
  routing : String
  /-- Smallest first. -/
  configs : List Json
  /-- Further fields of the reply to `hello`, such as `refusesOversize`, `alphabet` and `limits`. -/
  description : List (String × Json) := []
  create : Option (Json → Except String Tree) := none
  build : Option (Json → List (Key × String) → Except String Tree) := none
  get : Tree → Key → Option String
  set : Option (Tree → Key → String → Except String Tree) := none
  /-- Also answers whether the key was absent. -/
  insert : Option (Tree → Key → String → Except String (Tree × Bool)) := none
  /-- Also answers whether the key was present. -/
  delete : Option (Tree → Key → Except String (Tree × Bool)) := none
  entries : Option (Tree → List (Key × String)) := none
  range : Option (Tree → Key → Key → List (Key × String)) := none
  «at» : Option (Tree → Nat → Option (Key × String)) := none
  rank : Option (Tree → Key → Nat) := none
  size : Option (Tree → Nat) := none
  snapshot : Option (Tree → Json) := none
  /-- Requests beyond the protocol's, by name. `hello` does not list them. -/
  operations : List (String × (Tree → List Json → Except String (Tree × Json))) := []

/-- A field of a config that must be a whole number of at least `least`. -/
def wholeNumber (config : Json) (field : String) (least : Nat := 0) (default : Option Nat := none) :
    Except String Nat := do
  let given := (config.getObjVal? field).toOption.getD (toJson default)
  let some number := given.getNat?.toOption.filter (least ≤ ·)
    | throw s!"{field} must be a whole number of at least {least}; got {given.compress}"
  return number

/-- One argument of a request. -/
def argument {α : Type} [FromJson α] (arguments : List Json) (index : Nat) : Except String α := do
  let some json := arguments[index]? | throw s!"argument {index + 1} is missing"
  (fromJson? json).mapError (s!"argument {index + 1}: {·}")

variable {Key Tree : Type} [KeyType Key]

private abbrev Method (Tree : Type) := Tree → List Json → Except String (Tree × Json)

/-- The requests that need a tree, for those that the subject offers. -/
private def Subject.methods (subject : Subject Key Tree) : List (String × Method Tree) :=
  let offer {α} (name : String) (method : Option α) (call : α → Method Tree) := (method.map (name, call ·)).toList
  let answer {α} [ToJson α] (result : Tree × α) := (result.1, toJson result.2)
  offer "get" (some subject.get) (fun get tree args => return answer (tree, get tree (← argument args 0)))
  ++ offer "set" subject.set (fun set tree args =>
    return (← set tree (← argument args 0) (← argument args 1), .null))
  ++ offer "insert" subject.insert (fun insert tree args =>
    return answer (← insert tree (← argument args 0) (← argument args 1)))
  ++ offer "delete" subject.delete (fun delete tree args => return answer (← delete tree (← argument args 0)))
  ++ offer "entries" subject.entries (fun entries tree _ => return answer (tree, entries tree))
  ++ offer "range" subject.range (fun range tree args =>
    return answer (tree, range tree (← argument args 0) (← argument args 1)))
  ++ offer "at" subject.at (fun entryAt tree args => return answer (tree, entryAt tree (← argument args 0)))
  ++ offer "rank" subject.rank (fun rank tree args => return answer (tree, rank tree (← argument args 0)))
  ++ offer "size" subject.size (fun size tree _ => return answer (tree, size tree))
  ++ offer "snapshot" subject.snapshot (fun snapshot tree _ => return (tree, snapshot tree))

private def Subject.hello (subject : Subject Key Tree) : Json :=
  let methods := subject.methods.map (·.1) ++ if subject.build.isSome then ["build"] else []
  .mkObj <| [
    ("name", toJson subject.name),
    ("keys", toJson (KeyType.name Key)),
    ("spec", toJson subject.spec),
    ("routing", toJson subject.routing),
    ("configs", toJson subject.configs),
    ("methods", toJson methods),
    ("create", toJson subject.create.isSome)] ++ subject.description

/-- The tree after one request, and the reply. There is no tree before the first `create` or `build`. -/
private def Subject.respond (subject : Subject Key Tree) (tree : Option Tree) (line : String) :
    Except String (Option Tree × Json) := do
  let request ← Json.parse line
  let name ← request.getObjValAs? String "op"
  let args ← request.getObjValAs? (List Json) "args"
  match name, subject.create, subject.build with
  | "hello", _, _ => return (tree, subject.hello)
  | "create", some create, _ => return (some (← create (← argument args 0)), .null)
  | "build", _, some build => return (some (← build (← argument args 0) (← argument args 1)), .null)
  | _, _, _ =>
    let some method := (subject.methods ++ subject.operations).lookup name | throw s!"{name} is not modelled"
    let some tree := tree | throw s!"{name} needs a tree; send create or build first"
    let (tree, answer) ← method tree args
    return (some tree, answer)

/-- Answers each line of standard input, until it ends. -/
def Subject.serve (subject : Subject Key Tree) : IO Unit := do
  let input ← IO.getStdin
  let output ← IO.getStdout
  let mut tree : Option Tree := none
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    let (next, reply) := match subject.respond tree line with
      | .ok (next, answer) => (next, ("ok", answer))
      | .error message => (tree, ("error", toJson message))
    tree := next
    output.putStrLn (Json.mkObj [reply]).compress
    output.flush

/-- A subject of any type, ready to run. -/
structure Program where
  name : String
  serve : IO Unit

def Subject.program (subject : Subject Key Tree) : Program := ⟨subject.name, subject.serve⟩

end Protocol
