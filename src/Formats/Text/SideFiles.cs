namespace UpsideDown.Formats.Text;

/// <summary>Finds the files that belong to a model's main file.</summary>
internal static class SideFiles
{
    /// <summary>The file beside it with the same stem and this extension, plain or gzipped, or null.</summary>
    public static string? Find(string? path, string extension)
    {
        string? stem = path is not null && path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
        return stem is null ? null : new[] { extension, extension + ".gz", extension.ToUpperInvariant() }
            .Select(ending => Path.ChangeExtension(stem, ending))
            .FirstOrDefault(candidate => candidate != path && File.Exists(candidate));
    }
}
