def indexed(name, count):
    "A function whose arguments after the first `count` are indices, and print as subscripts."

    def latex(call, printer, exp=None):
        arguments, indices = (",".join(map(printer._print, part)) for part in (call.args[:count], call.args[count:]))
        text = "{%s}_{%s}" % (printer._print(sp.Symbol(name)), indices) + ("^{%s}" % exp if exp else "")
        return text + (r"{\left(%s \right)}" % arguments if count else "")

    return sp.Function(name, _latex=latex)


# These stand for lists and rows of members until with_values works them out.
entry, each, copies, at_least, consecutive = map(sp.Function, ["entry", "each", "copies", "at_least", "consecutive"])
