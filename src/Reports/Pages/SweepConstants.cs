using UpsideDown.Checker.Models;
using UpsideDown.Verifier;

namespace UpsideDown.Reports.Pages;

/// <summary>Tells the constants that a sweep keeps from those that it varies, which are in the title.</summary>
internal static class SweepConstants
{
    /// <summary>Such as "p=0.1,q=2". It is empty if all vary, or none was given.</summary>
    public static string FixedIn(Certificate certificate)
    {
        HashSet<string> varied = [.. (certificate.About?.Sweep ?? []).Select(constant => constant.Name)];
        IEnumerable<string> assignments = certificate
            .WrittenNotices.Where(AreListedIn)
            .SelectMany(notice => notice[ModelSource.OfConstants.Length..].Split(','));
        return string.Join(',', assignments.Where(assignment => !varied.Contains(assignment.Split('=')[0])));
    }

    public static bool AreListedIn(string notice) => notice.StartsWith(ModelSource.OfConstants, StringComparison.Ordinal);
}
