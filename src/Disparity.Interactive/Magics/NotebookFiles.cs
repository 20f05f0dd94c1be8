namespace Disparity.Interactive;

/// <summary>The data files that a notebook has read, which its commands must not write over.</summary>
internal sealed class NotebookFiles
{
    private readonly HashSet<string> _read = [];
    private readonly HashSet<string> _written = [];

    /// <summary>A file that the notebook made is not among them, so that its cells can run again.</summary>
    public IEnumerable<string> Inputs => _read.Except(_written);

    public void NoteRead(string path)
    {
        if (File.Exists(path))
        {
            _read.Add(Path.GetFullPath(path));
        }
    }

    public void Write(string path, string text, IEnumerable<string> inputs)
    {
        AtomicFile.Write(path, text.EndsWith('\n') ? text : text + Environment.NewLine, inputs);
        _written.Add(Path.GetFullPath(path));
    }
}
