namespace UpsideDown.Verifier;

/// <summary>Replaces a file only once its new content is complete and on disk.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        if (File.Exists(path))
        {
            // Renaming would replace a pipe or a device. Those have no length, and an empty file has nothing to lose.
            using var existing = new FileStream(path, FileMode.Open, FileAccess.Write);
            if (!existing.CanSeek || existing.Length == 0)
            {
                write(existing);
                return;
            }

            path = File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? path;
        }

        string draft = $"{path}.{Path.GetRandomFileName()}";
        var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (file)
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
