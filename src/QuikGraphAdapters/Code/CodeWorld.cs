using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Running;
using UpsideDown.QuikGraphAdapters.States;
using UpsideDown.QuikGraphAdapters.Values;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// All that explored code may depend on, and all that it can show. Each run gets a world of its own, whose choices are answered
/// so that all runs together cover every outcome.
/// </summary>
/// <remarks>The compiler fills in the parameters <c>line</c> and <c>file</c>, which a failure shows beside each choice.</remarks>
[SuppressMessage("ApiDesign", "RS0027", Justification = "One form takes a collection, and the other at least two options.")]
public sealed class CodeWorld
{
    private readonly CodeRun run;

    internal CodeWorld(CodeRun run) => this.run = run;

    /// <summary>
    /// For code that takes a <see cref="System.Random"/>. Each draw from a range is a uniform choice, and so are those behind
    /// <c>Shuffle</c> and <c>GetItems</c>. <c>NextDouble</c> has too many outcomes, and is an error.
    /// </summary>
    public Random Random => field ??= new WorldRandom(run);

    /// <summary>
    /// For code that takes a <see cref="TimeProvider"/>. This time starts on 1 January 2000, stands still while the code has
    /// something to do, and then jumps to the next timer. So delays and timeouts take no real time.
    /// </summary>
    public TimeProvider Time => run.Clock;

    internal CodeRun Run => run;

    /// <summary>A coin that gives true with this probability.</summary>
    public bool Chance(Rational probability, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "")
    {
        var site = new Site(line, file);
        if (!probability.IsInUnitInterval)
        {
            throw run.Refuse(site, $"Chance is given {probability.Describe()}, and a probability lies between 0 and 1.");
        }

        if (probability.Sign == 0 || probability.IsOne)
        {
            run.MakeIdleCall();
            return probability.IsOne;
        }

        return run.Make(new Coin(probability) { Site = site }, way => way == 0 ? "true" : "false") == 0;
    }

    /// <summary>A coin. A double stands for the short number that it was meant to be, so 0.1 is 1/10.</summary>
    public bool Chance(double probability, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "") =>
        Chance(NumberOf(probability, new Site(line, file)), line, file);

    /// <summary>A coin. A float stands for the short number that it was meant to be, so 0.1f is 1/10.</summary>
    public bool Chance(float probability, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "") =>
        float.IsFinite(probability) ? Chance((Rational)probability, line, file) : Chance((double)probability, line, file);

    /// <summary>One of the options, each as likely as the others.</summary>
    public T Uniform<T>(T first, T second, params MoreOptions<T> more) =>
        Uniform(more.After(first, second), more.Line, more.File);

    /// <summary>One of the options, each as likely as the others.</summary>
    public T Uniform<T>(IEnumerable<T> options, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "") =>
        Pick(options, nameof(Uniform), new Site(line, file), ways => new UniformDraw(nameof(Uniform), ways));

    /// <summary>One of the options, each with its weight's share of the sum of all weights.</summary>
    public T Weighted<T>(
        (Rational Weight, T Option) first,
        (Rational Weight, T Option) second,
        params MoreOptions<(Rational Weight, T Option)> more
    ) => DrawFrom([.. more.After(first, second)], new Site(more.Line, more.File));

    /// <summary>One of the options, each with its weight's share of the sum of all weights.</summary>
    public T Weighted<T>(
        IEnumerable<T> options,
        Func<T, Rational> weight,
        [CallerLineNumber] int line = 0,
        [CallerFilePath] string file = ""
    )
    {
        var site = new Site(line, file);
        return DrawFrom([.. Listed(options, nameof(Weighted), site).Select(option => (weight(option), option))], site);
    }

    /// <summary>
    /// The environment's free choice, such as an input or a fault: an assertion must hold whichever it is, each time. The option
    /// is an action of the model, so a comparison gives both systems the same.
    /// </summary>
    public T Any<T>(T first, T second, params MoreOptions<T> more) => Any(more.After(first, second), more.Line, more.File);

    /// <inheritdoc cref="Any{T}(T, T, MoreOptions{T})"/>
    public T Any<T>(IEnumerable<T> options, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "") =>
        Pick(options, nameof(Any), new Site(line, file), ways => new FreeChoice(nameof(Any), ways, isVisible: true));

    /// <summary>A free choice that is no action, such as one that a specification leaves to its implementation.</summary>
    public T AnyHidden<T>(T first, T second, params MoreOptions<T> more) =>
        AnyHidden(more.After(first, second), more.Line, more.File);

    /// <inheritdoc cref="AnyHidden{T}(T, T, MoreOptions{T})"/>
    public T AnyHidden<T>(IEnumerable<T> options, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "") =>
        Pick(options, nameof(AnyHidden), new Site(line, file), ways => new FreeChoice(nameof(AnyHidden), ways, isVisible: false));

    /// <summary>
    /// Promises that the key determines all that can happen from here on. Runs that come here with the same key and labels are
    /// merged, so an endless loop becomes a finite model. Keys are compared by their contents, as they are now.
    /// </summary>
    /// <exception cref="OperationCanceledException">This run has gone far enough. It does no harm to catch that.</exception>
    public void Checkpoint<TKey>(TKey key, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "") =>
        run.MakeCheckpoint(key, new Site(line, file));

    /// <summary>Shows an action, which comparisons and fairness see. It is a string, or is named by its contents.</summary>
    public void Emit(object action, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "")
    {
        var site = new Site(line, file);
        if (action is null or "")
        {
            throw run.Refuse(site, "Emit is given no action.");
        }

        run.Make(new EmitCall(run.Reading("action", site, () => Contents.AsAction(action))) { Site = site });
    }

    /// <summary>
    /// Makes a label hold from now on, or no longer. Each change is a state of the model, so even a label that holds for no time
    /// at all is seen. A checkpoint straight after a change is that same state.
    /// </summary>
    public void SetLabel(string name, bool holds = true, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "")
    {
        var site = new Site(line, file);
        Declare(name, site);
        ChangeLabels(run.Walk.Labels.With(name, holds), site);
    }

    /// <summary>Makes just these labels hold from now on, in one change.</summary>
    public void SetLabels(IEnumerable<string> names, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "")
    {
        var site = new Site(line, file);
        var labels = new LabelSet(names ?? throw run.Refuse(site, "SetLabels is given null. For no labels, give []."));
        Array.ForEach(labels.Names, name => Declare(name, site));
        ChangeLabels(labels, site);
    }

    /// <summary>Adds to a named cost, such as attempts or seconds. It is a reward of the model.</summary>
    public void Spend(string cost, Rational amount, [CallerLineNumber] int line = 0, [CallerFilePath] string file = "")
    {
        var site = new Site(line, file);
        if (string.IsNullOrEmpty(cost) || amount.Sign < 0)
        {
            throw run.Refuse(
                site,
                $"Spend is given {amount.Describe()} of {Wording.Quote(cost ?? "")}. It needs a name, "
                    + "and an amount of at least 0."
            );
        }

        run.Make(new SpendCall(cost, amount) { Site = site });
    }

    /// <summary>An object that is known by its identity, or cannot be read, goes by its position.</summary>
    private static string NameOf<T>(T option, int way)
    {
        string position = $"option {way + 1}";
        if (option?.GetType() is Type type && type.IsComparedByReference() && ValueLayout.Of(type).Reader is null)
        {
            return position;
        }

        try
        {
            return option is "" ? "''" : Contents.AsAction(option);
        }
        catch (UnreadableValueException)
        {
            return position;
        }
    }

    private Rational NumberOf(double value, Site site) =>
        double.IsFinite(value)
            ? value
            : throw run.Refuse(site, $"Chance is given {VertexName.Of(value)}, which is no probability.");

    private T[] Listed<T>(IEnumerable<T>? options, string method, Site site) =>
        options?.ToArray() is [_, ..] listed
            ? listed
            : throw run.Refuse(site, $"{method} is given no options. Where nothing can happen, let the code return.");

    private T DrawFrom<T>((Rational Weight, T Option)[] all, Site site)
    {
        if (all.Any(pair => pair.Weight.Sign < 0) || all.All(pair => pair.Weight.Sign == 0))
        {
            string weights = Wording.Some(all, pair => pair.Weight.Describe());
            throw run.Refuse(site, $"Weighted is given the weights {weights}. None may be negative, and some must be positive.");
        }

        (Rational Weight, T Option)[] possible = Array.FindAll(all, pair => pair.Weight.Sign > 0);
        Rational[] positive = Array.ConvertAll(possible, pair => pair.Weight);
        return Pick(possible.Select(pair => pair.Option), nameof(Weighted), site, _ => new WeightedDraw(positive));
    }

    private T Pick<T>(IEnumerable<T> options, string method, Site site, Func<int, ChoiceCall> callOf)
    {
        T[] listed = Listed(options, method, site);
        ChoiceCall call = callOf(listed.Length);
        call.Site = site;
        if (listed.Length == 1 && call is not FreeChoice { IsVisible: true })
        {
            run.MakeIdleCall();
            return listed[0];
        }

        return listed[run.Make(call, way => NameOf(listed[way], way))];
    }

    private void Declare(string name, Site site)
    {
        if (string.IsNullOrEmpty(name) || name.Split(' ')[0] is "returns" or "throws")
        {
            throw run.Refuse(
                site,
                $"{Wording.Quote(name ?? "")} cannot be a label: it is empty, or begins like those of the outcomes."
            );
        }

        run.DeclareLabel(name);
    }

    private void ChangeLabels(LabelSet labels, Site site)
    {
        if (labels.Equals(run.Walk.Labels))
        {
            run.MakeIdleCall();
        }
        else
        {
            run.Make(new LabelCall(labels) { Site = site });
        }
    }
}
