using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Reports.Gists;

/// <summary>
/// Words a property. The usual shapes get a plain sentence. Any other stays a formula, as English would not say which of its
/// parts belong together.
/// </summary>
internal sealed class PropertySentence(PropertyProof proof, Cast cast)
{
    private const int LongestFormula = 600;
    private const int MostParts = 40;

    private readonly ModelData model = proof.Models[0];
    private readonly PropertyFormula formula = proof.Claim.Formula;
    private readonly PropertyWording wording = new(proof.Models[0], proof.Claim);
    private readonly Prose system = cast.System(0, proof.Models[0], proof.Claim.States);

    private string Runs => proof.Claim.Fairness.Length > 0 ? "fair run" : "run";

    /// <summary>After the system, which has its own if it says where it starts.</summary>
    private string Comma => system.ToString().EndsWith(',') ? "" : ",";

    public Prose Write()
    {
        if (formula.Parts.Length <= MostParts && (Statement(formula.Root) ?? OfStatements(formula.Root)) is Prose plain)
        {
            return plain;
        }

        string verb = formula.Parts[formula.Root].IsSet ? "satisfies" : "has as the value of";
        return Prose.Of($"{(formula.Parts[formula.Root].IsSet ? "" : "what ")}{system} {verb} {Formula(formula.Root)}");
    }

    /// <summary>A part as a story mentions it.</summary>
    public Prose Mention(int place) =>
        (
            formula.Parts.Length <= MostParts
                ? Condition(place, isWhole: true) ?? (place == formula.Root ? Statement(place) : null)
                : null
        ) ?? Formula(place);

    private Prose Formula(int place)
    {
        bool hasNames = formula.Parts.Length <= MostParts && Enumerable.Range(0, place + 1).Any(cast.Names);
        if (!hasNames)
        {
            return Prose.Of($"{Plain.Cut(wording.DescribePart(place), LongestFormula)}");
        }

        // The verifier words each operator, with a mark in the place of each operand.
        const string Mark = "\0";
        int[] operands = formula.Operands[place];
        if (formula.Parts[place].Operator == Op.States)
        {
            return cast.Listed(place, model, formula.Parts[place].States!);
        }

        string[] pieces = wording.DescribeOperator(place, [.. operands.Select((_, index) => $"{Mark}{index}{Mark}")]).Split(Mark);
        return Prose.Join(
            "",
            pieces.Select(
                (piece, index) =>
                    index % 2 == 0 ? Prose.Of($"{Plain.Cut(piece, LongestFormula)}") : Formula(operands[piece[0] - '0'])
            )
        );
    }

    private (FormulaPart Part, int[] Operands) At(int place) => (formula.Parts[place], formula.Operands[place]);

    private Prose? Statement(int place) =>
        At(place) switch
        {
            ({ Operator: Op.AllRuns, Path: Op.Always }, [int invariant]) => Invariant(invariant),
            ({ IsQuantifier: true } part, _) when Course(place, arrives: "gets to") is Prose course => Prose.Of(
                $"{(part.Operator == Op.AllRuns ? "every" : "some")} {Runs} of {system} {course}"
            ),
            ({ HasValues: true } part, _) => Number(place, part.Bound),
            ({ Operator: Op.Not }, [int number]) when formula.Parts[number].Bound is NumberBound bound => Number(
                number,
                NumberWords.Denial(bound)
            ),
            ({ Operator: Op.And }, [int first, int second])
                when Statement(first) is Prose one && Statement(second) is Prose other => Prose.Of($"{one}; and {other}"),
            _ => null,
        };

    /// <summary>These take a whole sentence, and no "and" within it, or it would not be clear where they end.</summary>
    private Prose? OfStatements(int place)
    {
        // To hold in each start, a denial or an alternative need not be that of what holds in each.
        if (proof.Claim.States.Length > 1)
        {
            return null;
        }

        int[] operands = formula.Operands[place];
        Prose?[] simple = [.. operands.Select(operand => formula.Parts[operand].Operator == Op.And ? null : Statement(operand))];
        return (formula.Parts[place].Operator, simple) switch
        {
            (Op.Not, [Prose denied]) => Prose.Of($"it is not so that {denied}"),
            (Op.Or, [Prose one, Prose other]) => Prose.Of($"at least one of these is so: {one}; or {other}"),
            _ => null,
        };
    }

    /// <summary>What a run does that meets the part's path. Null unless its operands are conditions on one state.</summary>
    private Prose? Course(int place, string arrives)
    {
        (FormulaPart part, int[] operands) = At(place);
        Prose?[] conditions = Array.ConvertAll(operands, operand => Condition(operand));
        return (part.Path, conditions) switch
        {
            _ when part.From > 0 && part.Path != Op.Eventually => null,
            (Op.Eventually, [Prose goal]) => Prose.Of($"{arrives} {goal}{Limit(part)}"),
            (Op.Next, [Prose goal]) => Prose.Of($"meets {goal} after its first step"),
            (Op.Always, [Prose kept]) when !part.HasHorizon => Prose.Of($"meets {kept} in every state, for ever"),
            (Op.Always, [Prose kept]) when part.To is int steps => Prose.Of(
                $"meets {kept} at the start and after each of its first {steps} step(s)"
            ),
            (Op.Until, [Prose kept, Prose goal]) => Prose.Of(
                $"{arrives} {goal}{Limit(part)}, and meets {kept} in every state before"
            ),
            (Op.WeakUntil, [Prose kept, Prose goal]) when !part.HasHorizon => Prose.Of(
                $"meets {kept} in every state before it {arrives} {goal}, or else for ever"
            ),
            _ => null,
        };
    }

    private Prose? Invariant(int place) =>
        At(place) switch
        {
            _ when IsFreeOfDeadlock(place) => Prose.Of($"no {Runs} of {system} gets stuck"),
            ({ Operator: Op.Or }, [int goesOn, int end]) when IsFreeOfDeadlock(goesOn) && Condition(end) is Prose words =>
                Prose.Of($"no {Runs} of {system} gets stuck, except in {words}"),
            // That no state meets the condition is the very finding here, and no cause for doubt.
            ({ Operator: Op.Not }, [int bad]) when formula.Parts[bad].Operator == Op.States && cast.Names(bad) => Prose.Of(
                $"no {Runs} of {system} ever gets to {cast.Named(bad)}"
            ),
            ({ Operator: Op.Not }, [int bad]) when Condition(bad) is Prose words => Prose.Of(
                $"no {Runs} of {system} ever gets to {words}"
            ),
            ({ Operator: Op.SomeRun, Path: Op.Eventually }, [int home]) when Condition(home) is Prose words => Prose.Of(
                $"wherever a {Runs} of {system} has got to, it can still get to {words}"
            ),
            ({ Operator: Op.Implies }, [int premise, int rest])
                when At(rest) is ({ Operator: Op.AllRuns, Path: Op.Eventually }, [int response])
                    && Condition(premise) is Prose before
                    && Condition(response) is Prose after => Prose.Of(
                $"on every {Runs} of {system}{Comma} {before} is always followed by {after}"
            ),
            _ when Condition(place, isWhole: true) is Prose words => Prose.Of(
                $"on every {Runs} of {system}{Comma} every state meets {words}"
            ),
            _ => null,
        };

    private bool IsFreeOfDeadlock(int place) =>
        At(place) is ({ Operator: Op.Not }, [int stuck]) && formula.Parts[stuck].Operator == Op.Deadlock;

    /// <param name="place">The part.</param>
    /// <param name="bound">Its own, or the denial of that.</param>
    private Prose? Number(int place, NumberBound? bound)
    {
        (FormulaPart part, int[] operands) = At(place);
        Prose? goal = part.Path == Op.Eventually ? Condition(operands[0]) : null;
        string amount = part.Reward is null ? "number of steps" : $"amount of {Wording.Quote(part.Reward)}";
        Prose? number = part switch
        {
            { Operator: Op.Probability } when Course(place, arrives: "reaches") is Prose course => Prose.Of(
                $"the probability that {system} {course}{(HasCommas(part) ? "," : "")}"
            ),
            { Operator: Op.Reward } when goal is not null => Prose.Of(
                $"the average {amount} that {system} takes to reach {goal}"
            ),
            { Path: Op.Cumulative, To: int steps } => Prose.Of(
                $"the average {amount} that {system} takes in its first {steps} step(s)"
            ),
            { Path: Op.Cumulative } => Prose.Of($"the average {amount} that {system} takes in all"),
            _ => null,
        };
        string comparison = bound is null ? "" : $" is {NumberWords.Of(bound)}";
        return number is null ? null : Prose.Of($"{number}{comparison}{NumberWords.OfChoices(model, part.Maximizers!, bound)}");
    }

    /// <summary>Whether its words have a comma, so that a bound after them needs one too.</summary>
    private static bool HasCommas(FormulaPart part) =>
        part is { Bound: not null } and ({ From: > 0 } or { Path: Op.Until or Op.WeakUntil } or { Path: Op.Always, To: null });

    private static string Limit(FormulaPart part) =>
        part switch
        {
            { Budget: NumberBound budget } => $" having used {NumberWords.Of(budget)} of {Wording.Quote(part.Reward!)}",
            { From: > 0 } when part.To == part.From => $" or is still there, after exactly {part.From} step(s)",
            { From: > 0, To: int steps } => $" or is still there, after {part.From} to {steps} step(s)",
            { From: > 0 } => $" or is still there, after {part.From} or more step(s)",
            { To: int steps } => $" within {steps} step(s)",
            _ => "",
        };

    /// <summary>Null unless it is about one state, and not about what follows it.</summary>
    /// <param name="place">The part.</param>
    /// <param name="isWhole">Whether it ends its sentence, and so needs no parentheses.</param>
    private Prose? Condition(int place, bool isWhole = false)
    {
        (FormulaPart part, int[] operands) = At(place);
        string? word = part.Operator switch
        {
            Op.And => "and",
            Op.Or => "or",
            Op.Implies => "only if",
            Op.Iff => "if and only if",
            _ => null,
        };
        if (word is not null && Condition(operands[0]) is Prose first && Condition(operands[1]) is Prose second)
        {
            return isWhole ? Prose.Of($"{first} {word} {second}") : Prose.Of($"({first} {word} {second})");
        }

        return part.Operator switch
        {
            Op.Not when Condition(operands[0]) is Prose inner => isWhole ? Prose.Of($"not {inner}") : Prose.Of($"(not {inner})"),
            Op.States => cast.Listed(place, model, part.States!),
            Op.Deadlock => Prose.Of($"a state without a move"),
            _ when operands.Length == 0 && !part.HasValues => Formula(place),
            _ => null,
        };
    }
}
