using System.Text;
using UpsideDown.Verifier;

namespace UpsideDown.Tests;

internal static class CertificateText
{
    public static string ToJson(this Certificate certificate)
    {
        using var stream = new MemoryStream();
        certificate.WriteTo(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static Certificate Parse(string json) => Certificate.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)));

    /// <summary>Verifies what a stranger would get: the bytes, not the objects.</summary>
    public static Verification VerifyStored(this Certificate certificate) => Parse(certificate.ToJson()).Verify();
}
