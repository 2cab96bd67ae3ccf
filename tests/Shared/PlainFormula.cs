using System.Text.RegularExpressions;
using UpsideDown.Checker;

namespace UpsideDown.Tests;

/// <summary>Parses a printed formula and evaluates it from the definitions, with none of the product's formula code.</summary>
internal sealed class PlainFormula(Model model, string text, Dictionary<string, PlainFormula.Node> definitions)
{
    private int at;

    /// <summary>Gives whether the formula holds in the state, and how deeply its modalities nest.</summary>
    public static (bool Holds, int Depth) Evaluate(string formula, Model model, int state)
    {
        var parts = Regex.Split(formula, @"(?: where |; )(F\d+) = ");
        var definitions = new Dictionary<string, Node>();
        for (int i = parts.Length - 2; i > 0; i -= 2)
        {
            definitions[parts[i]] = new PlainFormula(model, parts[i + 1], definitions).Whole();
        }

        var root = new PlainFormula(model, parts[0], definitions).Whole();
        return (root.Holds(state), root.Depth);
    }

    private static Node Remembering(int depth, Func<int, bool> holds)
    {
        var known = new Dictionary<int, bool>();
        return new Node(depth, state => known.TryGetValue(state, out bool value) ? value : known[state] = holds(state));
    }

    private static string Unquote(string name) => name.StartsWith('"') ? Regex.Unescape(name[1..^1]) : name;

    private static Func<string, bool> Actions(string formula) =>
        formula == "true" ? _ => true
        : formula.StartsWith("!(", StringComparison.Ordinal) ? action => !formula[2..^1].Split(" || ").Select(Unquote).Contains(action)
        : action => action == Unquote(formula);

    private Node Whole()
    {
        var node = Parse();
        return at == text.Length ? node : throw new FormatException($"Text is left at {at} in {text}");
    }

    private bool Take(string token)
    {
        bool found = string.CompareOrdinal(text, at, token, 0, token.Length) == 0;
        at += found ? token.Length : 0;
        return found;
    }

    private string Until(char end)
    {
        int from = text[at] == '"' ? Regex.Match(text[at..], @"^""(\\.|[^""\\])*""").Length + at : at;
        int stop = from;
        for (int depth = 0; depth > 0 || text[stop] != end; stop++)
        {
            depth += text[stop] is '(' or '[' ? 1 : text[stop] is ')' or ']' ? -1 : 0;
        }

        string inner = text[at..stop];
        at = stop + 1;
        return inner;
    }

    private Node Parse()
    {
        if (Take("true") || Take("false"))
        {
            bool value = text[at - 2] == 'u';
            return new Node(0, _ => value);
        }

        if (Take("!"))
        {
            var inner = Parse();
            return new Node(inner.Depth, state => !inner.Holds(state));
        }

        if (Take("val("))
        {
            string label = Unquote(Until(')'));
            return new Node(0, state => model.Labels.Contains(label) && model.StatesWith(label).Contains(state));
        }

        if (Take("<") || Take("["))
        {
            bool diamond = text[at - 1] == '<';
            var matches = Actions(Until(diamond ? '>' : ']'));
            var inner = Parse();
            return Remembering(inner.Depth + 1, state =>
            {
                var next = model.ChoicesOf(state).Where(choice => matches(choice.Action)).Select(choice => choice.Branches[0].Successor);
                return diamond ? next.Any(inner.Holds) : next.All(inner.Holds);
            });
        }

        if (Take("("))
        {
            List<Node> operands = [Parse()];
            bool and = text[at + 1] == '&';
            while (Take(and ? " && " : " || "))
            {
                operands.Add(Parse());
            }

            return Take(")")
                ? Remembering(operands.Max(o => o.Depth), state => and ? operands.All(o => o.Holds(state)) : operands.Any(o => o.Holds(state)))
                : throw new FormatException($"A ) is missing at {at} in {text}");
        }

        string name = Regex.Match(text[at..], @"^F\d+").Value;
        at += name.Length;
        return definitions[name];
    }

    internal sealed record Node(int Depth, Func<int, bool> Holds);
}
