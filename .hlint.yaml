# A library cannot define a function by itself, nor by one from a later module.
- ignore: {name: Use otherwise, within: [GHC.Classes, GHC.CString]}
- ignore: {name: Redundant if, within: GHC.Classes}
- ignore: {name: Use &&, within: GHC.Classes}
- ignore: {name: "Use /=", within: GHC.Classes}
- ignore: {name: "Use ==", within: GHC.Classes}
- ignore: {name: Use max, within: GHC.Classes}
- ignore: {name: Use min, within: GHC.Classes}
# GHC inlines a function once it has all the arguments that its definition names.
- ignore: {name: Eta reduce}
