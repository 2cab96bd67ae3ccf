namespace UpsideDown.Reports;

/// <summary>Finds the certificates of a run.</summary>
internal static class CertificateFolder
{
    /// <summary>
    /// Every .json and .json.gz file, at any depth and behind links, in the order of their paths. One that is no certificate is
    /// among them, so that a damaged one cannot go unnoticed.
    /// </summary>
    /// <exception cref="IOException">There is none, or the folder cannot be read.</exception>
    public static string[] FilesIn(string folder)
    {
        var everything = new EnumerationOptions { AttributesToSkip = FileAttributes.None, IgnoreInaccessible = false };
        List<string> files = [];

        // A link may lead back to a folder that holds it, or to one that is there under its own name too.
        HashSet<string> visited = [];
        var pending = new Queue<string>([folder]);
        while (pending.TryDequeue(out string? next))
        {
            if (!visited.Add(WithoutLinks(new DirectoryInfo(Path.TrimEndingDirectorySeparator(next)))))
            {
                continue;
            }

            files.AddRange(
                Directory.EnumerateFiles(next, "*", everything).Where(path => IsNamedAsOne(path) || IsABrokenLink(path))
            );
            foreach (string inner in Directory.EnumerateDirectories(next, "*", everything).Order(StringComparer.Ordinal))
            {
                pending.Enqueue(inner);
            }
        }

        return files.Count > 0
            ? [.. files.Order(StringComparer.Ordinal)]
            : throw new IOException($"{folder}: there is no .json or .json.gz file in this folder, so there is nothing to check");
    }

    private static string WithoutLinks(DirectoryInfo folder)
    {
        if (folder.Parent is not DirectoryInfo parent)
        {
            return folder.FullName;
        }

        string realParent = WithoutLinks(parent);
        var place = new DirectoryInfo(Path.Combine(realParent, folder.Name));
        return place.LinkTarget is string target
            ? WithoutLinks(new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, realParent))))
            : place.FullName;
    }

    /// <summary>It may stand for a whole folder of certificates, so it counts as one that cannot be read.</summary>
    private static bool IsABrokenLink(string path)
    {
        try
        {
            return File.ResolveLinkTarget(path, returnFinalTarget: true) is { Exists: false };
        }
        catch (IOException)
        {
            // The links go round in a circle.
            return true;
        }
    }

    private static bool IsNamedAsOne(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".json.gz", StringComparison.OrdinalIgnoreCase);
}
