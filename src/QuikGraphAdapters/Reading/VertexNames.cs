using System.Collections;

namespace UpsideDown.QuikGraphAdapters.Reading;

/// <summary>
/// The names of vertices. Unless it has been fixed, a name is made when it is asked for, as most are never shown and one costs
/// more than all the rest of a state.
/// </summary>
internal sealed class VertexNames<TVertex>(IReadOnlyList<TVertex> vertices) : IReadOnlyList<string>
{
    private readonly List<string> fixedNames = [];

    public int Count => vertices.Count;

    public string this[int state] => state < fixedNames.Count ? fixedNames[state] : VertexName.Of(vertices[state]);

    /// <summary>Names the first vertex that has no fixed name yet.</summary>
    public void FixNext(string name) => fixedNames.Add(name);

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(state => this[state]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
