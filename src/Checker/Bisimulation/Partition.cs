namespace UpsideDown.Checker.Bisimulation;

/// <summary>
/// A partition that splits in time proportional to the states marked, and remembers in which round each split happened. The
/// smaller part becomes the new block, so a state changes block at most log n times, and the history is a tree of that depth.
/// </summary>
internal sealed class Partition
{
    private readonly int[] elements;
    private readonly int[] position;
    private readonly int[] blockOf;
    private readonly Block[] blocks;
    private readonly List<int> touched = [];

    public Partition(int states)
    {
        elements = [.. Enumerable.Range(0, states)];
        position = [.. elements];
        blockOf = new int[states];
        blocks = new Block[states];
        blocks[0].End = states;
    }

    public int Count { get; private set; } = 1;

    /// <summary>The round that the next splits belong to.</summary>
    public int Round { get; set; }

    public int[] BlockOf => blockOf;

    public bool IsAlone(int state) => blocks[blockOf[state]].End - blocks[blockOf[state]].Start == 1;

    /// <summary>Where the block's states lie. Later splits only reorder them there.</summary>
    public Range RangeOf(int block) => blocks[block].Start..blocks[block].End;

    public ReadOnlySpan<int> StatesIn(Range range) => elements.AsSpan(range);

    public void Mark(int state)
    {
        ref Block block = ref blocks[blockOf[state]];
        int from = position[state];
        int to = block.Start + block.Marked;
        if (from >= to)
        {
            if (block.Marked++ == 0)
            {
                touched.Add(blockOf[state]);
            }

            position[elements[from] = elements[to]] = from;
            position[elements[to] = state] = to;
        }
    }

    /// <summary>Separates the marked states from the others of their blocks, and unmarks them.</summary>
    public void Split()
    {
        foreach (int index in touched)
        {
            ref Block block = ref blocks[index];
            int middle = block.Start + block.Marked;
            block.Marked = 0;
            if (middle == block.End)
            {
                continue;
            }

            ref Block part = ref blocks[Count];
            (part.Parent, part.Round) = (index, Round);
            if (middle - block.Start <= block.End - middle)
            {
                (part.Start, part.End, block.Start) = (block.Start, middle, middle);
            }
            else
            {
                (part.Start, part.End, block.End) = (middle, block.End, middle);
            }

            foreach (int state in elements.AsSpan(part.Start..part.End))
            {
                blockOf[state] = Count;
            }

            Count++;
        }

        touched.Clear();
    }

    /// <summary>The state's block as it was at the end of a round.</summary>
    public int BlockAfter(int round, int state)
    {
        int block = blockOf[state];
        while (block > 0 && blocks[block].Round > round)
        {
            block = blocks[block].Parent;
        }

        return block;
    }

    /// <summary>The round that separated two states, or <see cref="int.MaxValue"/> if none has.</summary>
    public int RoundBetween(int s, int t)
    {
        (int a, int b, int round) = (blockOf[s], blockOf[t], int.MaxValue);
        while (a != b)
        {
            ref int younger = ref a > b ? ref a : ref b;
            (round, younger) = (blocks[younger].Round, blocks[younger].Parent);
        }

        return round;
    }

    private record struct Block(int Start, int End, int Marked, int Parent, int Round);
}
