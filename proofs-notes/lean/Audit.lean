import Lean
/-!
`lean --run Audit.lean MODULE…` reads every declaration of the compiled modules, and all that those depend on. It
fails on an axiom beyond Lean's three standard ones, which is how an unfinished proof and a proof that trusts the
compiler both show. It also fails on a definition that runs other code than the one that the proofs see.
-/
open Lean

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def isExtraAxiom (env : Environment) (name : Name) : Bool :=
  env.find? name matches some (.axiomInfo _) && !standardAxioms.contains name

def declarationsOf (env : Environment) (modules : List Name) : Array Name :=
  (env.header.moduleNames.zip env.header.moduleData).flatMap fun (module, data) =>
    if modules.contains module then data.constNames else #[]

def declarationFaults (env : Environment) (name : Name) : Array String := Id.run do
  if isExtraAxiom env name then return #[s!"{name} is an axiom"]
  -- Lean gives a `partial` definition its code in this way too, but no proof can look into one.
  if env.find? name matches some (.opaqueInfo _) then return #[]
  if (Compiler.getImplementedBy? env name).isSome || isExtern env name then return #[s!"{name} runs other code"]
  return #[]

/-- Names each declaration that uses an extra axiom itself, among the roots and all that they depend on. -/
def dependencyFaults (env : Environment) (roots : Array Name) : Array String := Id.run do
  let mut faults := #[]
  let mut seen := Std.HashSet.ofArray roots
  let mut pending := roots
  while let some name := pending.back? do
    pending := pending.pop
    for used in (env.find? name).elim {} (·.getUsedConstantsAsSet) do
      if isExtraAxiom env used then faults := faults.push s!"{name} uses the axiom {used}"
      unless seen.contains used do
        seen := seen.insert used
        pending := pending.push used
  return faults

def main (arguments : List String) : IO UInt32 := do
  let modules := arguments.map String.toName
  initSearchPath (← findSysroot)
  let env ← importModules (modules.toArray.map ({ module := · })) {}
  let declarations := declarationsOf env modules
  if declarations.isEmpty then throw (.userError s!"there is no declaration to audit in {modules}")
  let faults := declarations.flatMap (declarationFaults env) ++ dependencyFaults env declarations
  faults.forM IO.eprintln
  unless faults.isEmpty do return 1
  IO.println s!"{declarations.size} declarations use no axiom but {standardAxioms}"
  return 0
