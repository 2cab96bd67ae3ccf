using UpsideDown.Lattice.Functions;
using UpsideDown.Lattice.Systems;

namespace UpsideDown.Lattice;

/// <summary>An immutable non-expansive function between valuations, made from the blocks of <see cref="Toolbox{T}"/>.</summary>
/// <remarks>
/// <para>Source: the paper's propositions on the approximations of basic functions, and on composing them. Holding the function
/// as a circuit is this project's own.</para>
/// <para>Invariant: a gate reads only nodes before itself, so one pass in order gives all values, or all of the
/// approximation.</para>
/// <para>Cost: each operation looks at each gate a constant number of times. That is linear in the gate's terms, or takes a
/// transport problem for a Kantorovich lifting.</para>
/// </remarks>
/// <typeparam name="T">The chain of values.</typeparam>
/// <typeparam name="TIn">The points that it reads, the paper's Y.</typeparam>
/// <typeparam name="TOut">The points that it gives values, the paper's Z.</typeparam>
public sealed class NonExpansive<T, TIn, TOut>
    where T : IMVChain<T>
    where TIn : notnull
    where TOut : notnull
{
    internal NonExpansive(TIn[] domain, Equation[] gates, TOut[] codomain, int[] outputs)
    {
        Domain = domain.AsReadOnly();
        Gates = gates;
        Codomain = codomain.AsReadOnly();
        Outputs = outputs;
    }

    /// <summary>The points that it reads. A valuation may have further points.</summary>
    public IReadOnlyList<TIn> Domain { get; }

    /// <summary>The points that it gives values.</summary>
    public IReadOnlyList<TOut> Codomain { get; }

    /// <summary>Nodes are numbered through the domain and then through these. A gate reads only nodes before itself.</summary>
    internal Equation[] Gates { get; }

    /// <summary>For each point of the codomain, its node.</summary>
    internal int[] Outputs { get; }

    /// <summary>The function's value.</summary>
    public IReadOnlyDictionary<TOut, T> Apply(IReadOnlyDictionary<TIn, T> valuation)
    {
        Rational[] nodes = Evaluate(valuation);
        return Codomain.Zip(Outputs.Select(node => T.FromRational(nodes[node]))).ToDictionary();
    }

    /// <summary>
    /// The paper's approximation at a valuation, composed from those of the blocks: the points whose value moves by the whole
    /// amount when the valuation moves a little on <paramref name="moved"/>.
    /// </summary>
    /// <param name="extreme">
    /// Values move down for the least fixpoint (the dual approximation), and up for the greatest (the primal).
    /// </param>
    /// <param name="valuation">The paper's a.</param>
    /// <param name="moved">The paper's Y'. Points without room to move are ignored.</param>
    public IReadOnlySet<TOut> Approximate(Extreme extreme, IReadOnlyDictionary<TIn, T> valuation, IReadOnlySet<TIn> moved)
    {
        ArgumentNullException.ThrowIfNull(moved);
        Rational[] nodes = Evaluate(valuation);
        bool[] follows = new bool[nodes.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            if (MinMaxAverageSystem.Room(extreme, nodes[node]).Sign > 0)
            {
                follows[node] =
                    node < Domain.Count
                        ? moved.Contains(Domain[node])
                        : Gates[node - Domain.Count].Follows(extreme, nodes, input => follows[input]);
            }
        }

        return Codomain.Where((_, i) => follows[Outputs[i]]).ToHashSet();
    }

    /// <summary>
    /// A positive amount up to which every move is "a little", so that its delta-approximation is <see cref="Approximate"/>. For
    /// a basic block this is the paper's iota. For a composition or a lifting it may be less, as in the paper's corollary.
    /// </summary>
    public T Iota(Extreme extreme, IReadOnlyDictionary<TIn, T> valuation)
    {
        Rational[] nodes = Evaluate(valuation);
        IEnumerable<Rational?> rooms = valuation.Values.Select(value => (Rational?)Room(value.ToRational()));
        IEnumerable<Rational?> leads = Gates.Where(CanBeHeldBack).Select(gate => gate.Lead(nodes));
        return T.FromRational(rooms.Concat(leads).Where(limit => limit > 0).Min() ?? 1);

        Rational Room(Rational value) => MinMaxAverageSystem.Room(extreme, value);

        bool CanBeHeldBack(Equation gate, int index) =>
            !gate.OneTermCarries(extreme) && Room(nodes[Domain.Count + index]).Sign > 0;
    }

    /// <summary>The composition that applies this function first.</summary>
    /// <exception cref="ArgumentException">The next function reads a point that this one gives no value.</exception>
    public NonExpansive<T, TIn, TNext> Then<TNext>(NonExpansive<T, TOut, TNext> next)
        where TNext : notnull
    {
        var circuit = new CircuitBuilder<TIn>();
        Dictionary<TOut, int> middle = circuit.Include(this, circuit.Input).ToDictionary();
        return circuit.Build<T, TNext>(circuit.Include(next, NodeOf));

        int NodeOf(TOut point) =>
            middle.TryGetValue(point, out int node)
                ? node
                : throw new ArgumentException(
                    $"The second function reads the point {point}, which the first gives no value.",
                    nameof(next)
                );
    }

    /// <summary>The disjoint union: each point gets its value from the one function that has it in its codomain.</summary>
    /// <exception cref="ArgumentException">Two of the codomains share a point.</exception>
    public NonExpansive<T, TIn, TOut> Union(params IEnumerable<NonExpansive<T, TIn, TOut>> others)
    {
        var circuit = new CircuitBuilder<TIn>();
        return circuit.Build<T, TOut>(others.Prepend(this).SelectMany(part => circuit.Include(part, circuit.Input)));
    }

    /// <summary>The same function on other points. Different ones must stay different.</summary>
    internal NonExpansive<T, TNewIn, TNewOut> Renamed<TNewIn, TNewOut>(Func<TIn, TNewIn> input, Func<TOut, TNewOut> output)
        where TNewIn : notnull
        where TNewOut : notnull => new([.. Domain.Select(input)], Gates, [.. Codomain.Select(output)], Outputs);

    internal Rational[] Evaluate(IReadOnlyDictionary<TIn, T> valuation)
    {
        var nodes = new Rational[Domain.Count + Gates.Length];
        for (int node = 0; node < nodes.Length; node++)
        {
            nodes[node] =
                node < Domain.Count
                    ? Valuation.At(valuation, Domain[node]).ToRational()
                    : Gates[node - Domain.Count].ValueAt(nodes);
        }

        return nodes;
    }
}
