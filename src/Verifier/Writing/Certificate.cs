using System.IO.Compression;
using UpsideDown.Verifier.Equivalences;
using UpsideDown.Verifier.Writing;

namespace UpsideDown.Verifier;

public sealed partial class Certificate
{
    /// <summary>What reading and checking a byte of JSON costs at most, where the checks are linear.</summary>
    private const int StepsForEachByte = 500;

    /// <summary>Writes the certificate as JSON. Equal certificates give equal bytes.</summary>
    public void WriteTo(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var root = new JsonFields
        {
            { "format", Format },
            { "version", version },
            { "about", About is null ? null : FieldsOf(About) },
            { "claim", ClaimFields.Of(Proof) },
            { "notices", JsonFields.UnlessEmpty(notices) },
            { "models", Proof.Models.Select(ModelFields.Of) },
            { "evidence", EvidenceFields.Of(Proof) },
        };
        JsonPrinter.Print(stream, root);
    }

    /// <summary>
    /// Writes the certificate to a file, gzipped if its name ends in <c>.gz</c>. A failure leaves an older file whole.
    /// </summary>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, AtomicFile.IsPacked(path) ? WritePacked : WriteTo);
    }

    /// <summary>
    /// The same certificate with a title for its reports. Nothing checks a title, and it is shown as its author's word.
    /// </summary>
    public Certificate WithTitle(string title)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(title);
        return With(about => about with { Title = title });
    }

    /// <summary>The same proof with other words about it, and with further notices.</summary>
    /// <exception cref="InvalidOperationException">Its claim has another meaning in the versions that can hold those.</exception>
    internal Certificate With(Func<AuthorsWords, AuthorsWords> reword, params IEnumerable<string> moreNotices)
    {
        if (Proof is WitnessProof { Claim.IsOnlyOfVersion1: true } or RelatedProof { Claim.IsOnlyOfVersion1: true })
        {
            throw new InvalidOperationException(
                "This claim can only be written in version 1, which has no titles. Make the comparison again."
            );
        }

        return new Certificate(Proof, [.. notices.Union(moreNotices)], LatestVersion, Allowance)
        {
            About = reword(About ?? new()),
        };
    }

    private static JsonFields FieldsOf(AuthorsWords about) =>
        new()
        {
            { "title", about.Title },
            { "source", about.Source },
            { "systems", JsonFields.UnlessEmpty(about.Systems) },
            { "conditions", JsonFields.UnlessEmpty(about.Conditions) },
            { "requires", about.Requires == AuthorsWords.Statement ? null : about.Requires },
            { "objection", about.Objection },
            { "calls", JsonFields.UnlessEmpty(about.Calls) },
            {
                "given",
                about.Given is var (relation, values)
                    ? new JsonFields { { "relation", relation }, { "values", values } }
                    : null
            },
            {
                "sweep",
                about.Sweep.Length == 0
                    ? null
                    : about.Sweep.Select(constant => new JsonFields { { "name", constant.Name }, { "value", constant.Value } })
            },
        };

    /// <summary>A file's allowance goes by its size, so one that packs too well to be checked is packed less well.</summary>
    private void WritePacked(Stream file)
    {
        long unpacked = WriteThrough(new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true));
        if (file.CanSeek && file.Length > 0 && Budget.For(file.Length) < StepsForEachByte * unpacked)
        {
            file.SetLength(0);
            var withoutRepeats = new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.HuffmanOnly };
            WriteThrough(new GZipStream(file, withoutRepeats, leaveOpen: true));
        }
    }

    /// <summary>Closes the packer, and gives how many bytes went into it.</summary>
    private long WriteThrough(GZipStream packer)
    {
        using (packer)
        {
            var counted = new CountingStream(packer);
            WriteTo(counted);
            return counted.Length;
        }
    }

    /// <summary>As their author wrote them, whether or not the certificate is valid.</summary>
    internal IReadOnlyList<string> WrittenNotices => notices;
}
