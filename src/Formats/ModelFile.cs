using UpsideDown.Checker;
using UpsideDown.Formats.Prism;
using UpsideDown.Formats.Text;

namespace UpsideDown.Formats;

/// <summary>Reads models from files, plain or gzipped. The format is told from the content.</summary>
public static class ModelFile
{
    /// <summary>Reads a model. The labels of a PRISM <c>.tra</c> file come from the <c>.lab</c> file beside it, if there is one.</summary>
    /// <exception cref="ModelFormatException">The file holds no model, or a faulty one.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Model Read(string path, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using TextSource text = TextSource.Open(path, cancellationToken);
        try
        {
            ModelBuilder model = text.Head.TrimStart(" \t\r\n"u8).StartsWith("des"u8) ? AldebaranReader.Read(text) : PrismReader.Read(text, path);
            model.Notices.AddRange(text.Notices);
            return model.Build();
        }
        catch (InvalidModelException error)
        {
            throw new ModelFormatException(path, error.Line, error.Message, error);
        }
    }

    /// <summary>The file, and those beside it that reading it may read too.</summary>
    internal static IEnumerable<string> PartsOf(string path) => new[] { path, SideFiles.Find(path, ".lab") }.OfType<string>();
}
