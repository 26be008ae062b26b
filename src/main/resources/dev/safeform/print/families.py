def with_values(result):
    "Puts in the values of the model's parameters, and writes out each family that then has a size."

    def members(group):
        if group.func == copies:
            count, member = group.args
            return [member] * count if count.is_Integer else [None]
        return [member for part in group.args for member in members(part)] if isinstance(group, sp.Tuple) else [None]

    @cache
    def worked_out(x, at):
        "`at` holds pairs of a variable and its value."
        if x in dict(at):
            return dict(at)[x]
        if x.func == entry:
            position = worked_out(x.args[0], at)
            if position.is_Integer:
                if not 0 < position < len(x.args):
                    raise IndexError("a list of %d entries has no entry %s" % (len(x.args) - 1, position))
                return worked_out(x.args[position], at)
        if isinstance(x, (sp.Sum, sp.Product)) or x.func == each:
            index, first, last = x.args[1:] if x.func == each else x.limits[-1]
            first, last = worked_out(first, at), worked_out(last, at)
            if first.is_Integer and last.is_Integer:
                term = x.args[0] if x.func == each or len(x.limits) == 1 else x.func(*x.args[:-1])
                join = sp.Tuple if x.func == each else sp.Add if isinstance(x, sp.Sum) else sp.Mul
                return join(*[worked_out(term, at + ((index, sp.Integer(k)),)) for k in range(first, last + 1)])
        parts = [worked_out(part, at) for part in x.args]
        name = x if x.is_Symbol else x.func
        if name in values:
            formals, value = values[name]
            return worked_out(value, tuple(zip(formals, parts)))
        if x.func in (at_least, consecutive):
            m, row = parts[0], members(sp.Tuple(*parts[1:]))
            if m.is_Integer and None not in row:
                # chances[k]: at least k of the members so far are up; or else, they have no run of m and end with k down.
                chances = [sp.S.One] + [sp.S.Zero] * (m if x.func == at_least else m - 1)
                for up in row:
                    if x.func == at_least:
                        chances[1:] = [up * fewer + (1 - up) * same for fewer, same in zip(chances, chances[1:])]
                    else:
                        chances = [up * sp.Add(*chances)] + [(1 - up) * run for run in chances[:-1]]
                return chances[m] if x.func == at_least else sp.Add(*chances)
        return x.func(*parts) if parts else x

    return worked_out(sp.sympify(result), ())
