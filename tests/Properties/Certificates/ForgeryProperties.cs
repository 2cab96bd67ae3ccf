using System.Text;
using System.Text.Json.Nodes;
using UpsideDown.Checker;
using UpsideDown.Reports;
using UpsideDown.Smt;
using UpsideDown.Verifier;

namespace UpsideDown.Properties.Certificates;

[Parallelizable(ParallelScope.All)]
public class ForgeryProperties : NeedsZ3
{
    private const int ForgeriesOfEach = 10;
    private const int DamagedCopiesOfEach = 30;

    [Test]
    public void Whenever_the_verifier_accepts_a_forgery_Z3_confirms_its_claim([Values] Kind kind)
    {
        int forged = 0;
        int rejected = 0;
        int accepted = 0;
        int withNewClaim = 0;
        Law.Holds(
            Honest.Certificates(kind),
            input =>
            {
                string json = input.Certificate.ToJson();
                var confirmed = new HashSet<string>();
                foreach (string forgery in Forgeries(json, input.Seed))
                {
                    forged++;
                    var certificate = Readable(forgery);
                    bool? isValid = certificate?.Verify().IsValid;
                    rejected += isValid == false ? 1 : 0;
                    if (isValid == true)
                    {
                        string statement = StatementOf(forgery);
                        bool seenBefore = !confirmed.Add(statement);
                        Assert.That(seenBefore || Z3.Confirms(certificate), forgery);
                        accepted++;
                        withNewClaim += statement == StatementOf(json) ? 0 : 1;
                    }
                }
            },
            cases: 30
        );
        TestContext.Out.WriteLine(
            $"{kind}: of {forged} forgeries, {rejected} were invalid and {accepted} valid, "
                + $"{withNewClaim} of those with another claim or model."
        );
        Assert.That(new[] { rejected, withNewClaim }, Is.All.Positive);
    }

    [Test]
    public void The_exported_script_is_unsatisfiable_exactly_if_the_claim_is_true([Values] Kind kind)
    {
        int untrue = 0;
        Law.Holds(
            Honest.Certificates(kind),
            input =>
            {
                using var z3 = new Z3Session(TimeSpan.FromMinutes(1), default);
                Assert.That(z3.IsSatisfiable(input.Certificate.ToSmtLib()), Is.False);
                var claims = Forgeries(input.Certificate.ToJson(), input.Seed).Select(Readable).Where(MakesAClaim);
                foreach (var forgery in claims.Take(4))
                {
                    bool isTrue = Z3.Confirms(forgery);
                    Assert.That(z3.IsSatisfiable(forgery.ToSmtLib()), Is.EqualTo(!isTrue), forgery.ToJson());
                    untrue += isTrue ? 0 : 1;
                }
            },
            cases: 12
        );
        Assert.That(untrue, Is.Positive);
    }

    [Test]
    public void Every_certificate_fits_the_schema_survives_storing_and_has_a_report([Values] Kind kind) =>
        Law.Holds(
            Honest.Certificates(kind),
            input =>
            {
                string json = input.Certificate.ToJson();
                Assert.That(input.Certificate.VerifyStored().Failure, Is.Null);
                Assert.That(CertificateText.Parse(json).ToJson(), Is.EqualTo(json));

                // A stranger's certificate may be valid without looking like one of ours.
                var certificates = Forgeries(json, input.Seed).Prepend(json).Select(Readable).OfType<Certificate>();
                foreach (var certificate in certificates)
                {
                    var report = new Report(certificate);
                    Assert.That(report.ToHtml().Contains("<svg"), Is.EqualTo(report.Verification.IsValid));
                    Assert.That(
                        report.ToDot(),
                        Does.Contain(report.Verification.IsValid ? "Valid certificate" : "Invalid certificate")
                    );
                }
            },
            cases: 30
        );

    [Test]
    public void Damaged_bytes_give_a_verdict_or_a_format_error_and_little_memory([Values] Kind kind) =>
        Law.Holds(
            Honest.Certificates(kind),
            input =>
            {
                byte[] bytes = Encoding.UTF8.GetBytes(input.Certificate.ToJson());
                var random = new Random(input.Seed);
                for (int i = 0; i < DamagedCopiesOfEach; i++)
                {
                    byte[] damaged = Fuzzer.Damage(bytes, random);
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    try
                    {
                        Assert.That(Certificate.Read(new MemoryStream(damaged)).Verify().Claim, Is.Not.Empty);
                    }
                    catch (CertificateFormatException error)
                    {
                        Assert.That(error.Message, Is.Not.Empty.And.Not.Match(@"\x1b"));
                    }

                    Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(20_000_000));
                }
            },
            cases: 30
        );

    private static IEnumerable<string> Forgeries(string json, int seed)
    {
        var forger = new Forger(new Random(seed));
        int made = 0;
        while (made < ForgeriesOfEach)
        {
            string forgery = forger.Forge(json);
            if (!JsonNode.DeepEquals(JsonNode.Parse(forgery), JsonNode.Parse(json)))
            {
                made++;
                yield return forgery;
            }
        }
    }

    private static string StatementOf(string json)
    {
        var root = JsonNode.Parse(json);
        return root["claim"].ToJsonString() + root["models"].ToJsonString();
    }

    private static Certificate Readable(string json)
    {
        try
        {
            return CertificateText.Parse(json);
        }
        catch (CertificateFormatException)
        {
            return null;
        }
    }

    private static bool MakesAClaim(Certificate certificate)
    {
        try
        {
            return certificate?.ToSmtLib() is not null;
        }
        catch (InvalidQueryException)
        {
            return false;
        }
    }
}
