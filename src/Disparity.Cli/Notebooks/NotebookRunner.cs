
namespace Disparity.Cli;

/// <summary>Runs a notebook's cells in order, in the notebook's folder as other hosts do, and writes it with their outputs.</summary>
internal static class NotebookRunner
{
    /// <param name="path">The notebook.</param>
    /// <param name="output">The .html or .ipynb file to write.</param>
    /// <param name="progress">Is told each cell before it runs, and how many there are.</param>
    /// <param name="cancellationToken">Interrupts the run, which still writes the output.</param>
    /// <exception cref="DisparityException">The files cannot be used, or a cell failed.</exception>
    public static async Task RunAsync(string path, string output, Action<int, int> progress, CancellationToken cancellationToken)
    {
        var notebook = NotebookFile.Read(path);
        string target = AtomicFile.CheckTarget(output, path);
        bool isPage = Path.GetExtension(output).ToLowerInvariant() switch
        {
            ".html" or ".htm" => true,
            ".ipynb" => false,
            _ => throw new DisparityException($"Cannot tell what to write to '{output}'. Give a name that ends in .html or .ipynb."),
        };

        string? failure = await RunCellsAsync(notebook, progress, cancellationToken);
        AtomicFile.Write(target, isPage ? NotebookPage.Render(notebook) : notebook.ToJson());
        if (failure is not null)
        {
            throw Refusal.Of($"{failure}\nThe output so far is in '{output}'.");
        }
    }

    /// <summary>Fills in the cells' outputs. Returns which cell failed and why, or null if none did.</summary>
    public static async Task<string?> RunCellsAsync(
        NotebookFile notebook, Action<int, int> progress, CancellationToken cancellationToken)
    {
        string previousFolder = Environment.CurrentDirectory;
        Environment.CurrentDirectory = notebook.Folder;
        try
        {
            using var kernel = new EmbeddedKernel();
            int count = 0;
            foreach (Cell cell in notebook.Cells.Where(cell => cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source)))
            {
                progress(cell.Number, notebook.Cells.Count);
                cell.ExecutionCount = ++count;
                if (await kernel.RunAsync(cell.Source, cell.Kernel, cell.Outputs, cancellationToken) is { } failure)
                {
                    string firstLine = cell.Source.TrimStart().Split('\n')[0];
                    return FormattableString.Invariant($"Cell {cell.Number} failed ({firstLine}):\n{failure}");
                }
            }

            return null;
        }
        finally
        {
            Environment.CurrentDirectory = previousFolder;
        }
    }
}
