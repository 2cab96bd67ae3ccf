namespace UpsideDown.Reports;

/// <summary>Finds the certificates of a run.</summary>
internal static class CertificateFolder
{
    /// <summary>
    /// Every .json and .json.gz file, at any depth, in the order of their paths. One that is no certificate is among them, so
    /// that a damaged one cannot go unnoticed.
    /// </summary>
    /// <exception cref="IOException">There is none, or the folder cannot be read.</exception>
    public static string[] FilesIn(string folder)
    {
        var everything = new EnumerationOptions { AttributesToSkip = FileAttributes.None, IgnoreInaccessible = false };
        List<string> files = [];
        var pending = new Queue<string>([folder]);
        while (pending.TryDequeue(out string? next))
        {
            files.AddRange(Directory.EnumerateFiles(next, "*", everything).Where(IsNamedAsOne));

            // A link may lead back to a folder that holds it.
            foreach (string inner in Directory.EnumerateDirectories(next, "*", everything))
            {
                if (new DirectoryInfo(inner).LinkTarget is null)
                {
                    pending.Enqueue(inner);
                }
            }
        }

        return files.Count > 0
            ? [.. files.Order(StringComparer.Ordinal)]
            : throw new IOException($"{folder}: there is no .json or .json.gz file in this folder, so there is nothing to check");
    }

    private static bool IsNamedAsOne(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".json.gz", StringComparison.OrdinalIgnoreCase);
}
