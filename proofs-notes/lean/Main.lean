import Bender.Subject
import Common.Protocol
import Drozdek.Subject
import Edelman.Subject
import Schwering.Subject
/-! The program `model NAME` serves one of the proved models as a subject. -/

def models : List Protocol.Program := [
  Bender.subject.program,
  Drozdek.subject.program,
  Edelman.subject.program,
  Schwering.boundedEntry.program,
  Schwering.boundedEntryRelaxed.program,
]

def main (arguments : List String) : IO UInt32 := do
  let some model := models.find? ([·.name] = arguments)
    | IO.eprintln s!"usage: model NAME, where NAME is one of: {", ".intercalate (models.map (·.name))}"
      return 2
  model.serve
  return 0
