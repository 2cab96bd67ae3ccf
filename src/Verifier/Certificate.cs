using UpsideDown.Verifier.Distances;
using UpsideDown.Verifier.Equivalences;
using UpsideDown.Verifier.Functions;
using UpsideDown.Verifier.Json;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Verifier;

/// <summary>
/// Models, a claim about them, and evidence for the claim. Holding a certificate proves nothing: <see cref="Verify"/> does.
/// </summary>
public sealed partial class Certificate
{
    private const string Format = "upsidedown-certificate";
    private const int LatestVersion = 2;

    private readonly int version;

    /// <summary>What its maker had to say of the input and the question. This is untrusted text, and no check reads it.</summary>
    private readonly string[] notices;

    /// <summary>A certificate that a solver has made. It gets the oldest version that can hold it, and no limit.</summary>
    internal Certificate(Proof proof, params string[] notices)
        : this(proof, notices, OldestVersionFor(proof, notices), Budget.Unlimited) { }

    private Certificate(Proof proof, string[] notices, int version, double allowance)
    {
        Proof = proof;
        this.notices = notices;
        this.version = version;
        Allowance = allowance;
    }

    internal Proof Proof { get; }

    /// <summary>Like the notices, these are untrusted, and no check reads them.</summary>
    internal AuthorsWords? About { get; private init; }

    /// <summary>The steps that reading has left for each verification.</summary>
    internal double Allowance { get; }

    /// <summary>
    /// Reads a certificate from a JSON file, plain or gzipped. The work of reading and verifying it is limited by its size.
    /// </summary>
    /// <exception cref="CertificateFormatException">The file is not a certificate of a known version.</exception>
    public static Certificate Load(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Read(file);
    }

    /// <summary>Like <see cref="Load"/>, for a file that you trust not to waste your time and memory.</summary>
    /// <exception cref="CertificateFormatException">The file is not a certificate of a known version.</exception>
    public static Certificate LoadWithoutLimit(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Parse(file, limited: false, CancellationToken.None);
    }

    /// <summary>Like <see cref="Load"/>, from a stream, which it leaves open.</summary>
    /// <exception cref="CertificateFormatException">The stream is not a certificate of a known version.</exception>
    public static Certificate Read(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Parse(stream, limited: true, CancellationToken.None);
    }

    /// <summary>Checks the models, and that the evidence proves the claim about them.</summary>
    public Verification Verify() => Check(given: null, CancellationToken.None);

    /// <summary>
    /// Like <see cref="Verify"/>, and also checks that the claim is about the models with these digests. A digest leaves out
    /// the names of states, empty labels, the label <c>init</c> and repairs. To bind those too, give the models themselves.
    /// </summary>
    /// <param name="modelDigests">One digest for each model of the certificate, in order.</param>
    public Verification VerifyAbout(params IReadOnlyList<string> modelDigests)
    {
        ArgumentNullException.ThrowIfNull(modelDigests);
        return Check([.. modelDigests.Select(digest => new GivenModel(digest))], CancellationToken.None);
    }

    internal static Certificate Parse(Stream stream, bool limited, CancellationToken cancellation)
    {
        Stream input = JsonParser.Seekable(stream);
        double allowance = limited ? Budget.For(input.Length - input.Position) : Budget.Unlimited;
        return ParseWithin(allowance, input, cancellation);
    }

    internal static Certificate ParseWithin(double allowance, Stream input, CancellationToken cancellation)
    {
        var budget = new Budget(allowance, cancellation);
        try
        {
            Certificate read = budget.Run(() => ReadRoot(JsonParser.Parse(input)));
            return new Certificate(read.Proof, read.notices, read.version, allowance - budget.Spent) { About = read.About };
        }
        catch (OverLimitException limit)
        {
            throw new CertificateFormatException(limit.Message, limit);
        }
    }

    internal Verification Check(IReadOnlyList<GivenModel>? given, CancellationToken cancellation)
    {
        var budget = new Budget(Allowance, cancellation);
        return budget.Run(() => Verification.Of(Proof, notices, given, budget));
    }

    /// <summary>Does other work on the certificate, such as drawing it, within an allowance of its own.</summary>
    /// <exception cref="OverLimitException">The allowance is used up.</exception>
    internal T WithinAllowance<T>(Func<T> work) => new Budget(Allowance, CancellationToken.None).Run(work);

    private static int OldestVersionFor(Proof proof, string[] notices)
    {
        bool needsVersion2 = notices.Length > 0 || proof.Models.Any(model => model.AllowsWideRepairs || model.Rewards.Length > 0);
        return Math.Max(proof.LeastVersion, needsVersion2 ? 2 : 1);
    }

    private static Certificate ReadRoot(JsonObject root)
    {
        int version = ReadVersion(root);
        ModelData[] models = [.. root.Array("models").Objects().Select(model => ModelReader.Read(version, model))];
        Proof proof = ReadProof(version, models, root.Object("claim"), root.Object("evidence"));
        JsonArray? listed = version >= 2 ? root.OptionalArray("notices") : null;
        string[] notices = listed?.Strings() ?? [];
        AuthorsWords? about = version >= 2 && root.Has("about") ? AuthorsWords.Read(root.Object("about")) : null;
        root.RefuseUnreadFields();
        if (proof.LeastVersion > version)
        {
            throw root.Error("version", $"is {version}, and the claim needs version {proof.LeastVersion}");
        }

        return new Certificate(proof, notices, version, Budget.Unlimited) { About = about };
    }

    private static int ReadVersion(JsonObject root)
    {
        if (!root.Has("format") || root.String("format") != Format)
        {
            throw root.Error("format", $"must be \"{Format}\": this is not an UpsideDown certificate");
        }

        int version = root.Integer("version");
        if (version is < 1 or > LatestVersion)
        {
            throw root.Error("version", $"is {version}, and this verifier knows only versions 1 to {LatestVersion}");
        }

        return version;
    }

    private static Proof ReadProof(int version, ModelData[] models, JsonObject claim, JsonObject evidence)
    {
        string kind = claim.String("kind");
        return (kind, models.Length) switch
        {
            (ReachabilityProof.Kind, 1) => ReachabilityProof.Read(models[0], claim, evidence),
            (RelatedProof.Kind, 2) => RelatedProof.Read(EquivalenceClaim.Read(version, models, claim), evidence),
            (WitnessProof.Kind, 2) => WitnessProof.Read(EquivalenceClaim.Read(version, models, claim), claim, evidence),
            (DistanceProof.Kind, 1 or 2) => DistanceProof.Read(models, claim, evidence),
            (PropertyProof.Kind, 1) => PropertyProof.Read(models[0], claim, evidence),
            (InclusionProof.Kind, 2) => InclusionProof.Read(TraceClaim.Read(models, claim), evidence),
            (TraceWitness.Kind, 2) => TraceWitness.Read(TraceClaim.Read(models, claim), evidence),
            (FixpointProof.Kind, 0) => FixpointProof.Read(claim, evidence),
            _ => throw claim.Error("kind", $"{Wording.Excerpt(kind)} is no claim about {models.Length} model(s)"),
        };
    }
}
