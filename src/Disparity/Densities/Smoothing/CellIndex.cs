namespace Disparity;

/// <summary>Numbers the distinct combinations of some discrete columns, in order of first appearance.</summary>
internal sealed class CellIndex
{
    // A trie: each column refines the number that the columns before it gave.
    private readonly List<Dictionary<(int Prefix, double Value), int>> refinements = [];

    public static int[][] Members(int[] cells) => Grouping.Members(cells, cells.Length == 0 ? 0 : cells.Max() + 1);

    /// <summary>Each row's cell, numbering new combinations as they come.</summary>
    public int[] Add(IReadOnlyList<double[]> columns, int rows) => Number(columns, rows, add: true);

    /// <summary>Each row's cell, or −1 for a new combination.</summary>
    public int[] Find(IReadOnlyList<double[]> columns, int rows) => Number(columns, rows, add: false);

    private int[] Number(IReadOnlyList<double[]> columns, int rows, bool add)
    {
        var cells = new int[rows];
        for (var k = 0; k < columns.Count; k++)
        {
            if (k == refinements.Count)
            {
                refinements.Add([]);
            }

            var numbers = refinements[k];
            var previous = (-1, double.PositiveInfinity);
            for (var row = 0; row < rows; row++)
            {
                // Equal values usually come in runs, which need no lookup.
                var key = (cells[row], columns[k][row]);
                if (row > 0 && key == previous)
                {
                    cells[row] = cells[row - 1];
                }
                else if (!numbers.TryGetValue(key, out cells[row]))
                {
                    cells[row] = add ? numbers[key] = numbers.Count : -1;
                }

                previous = key;
            }
        }

        return cells;
    }
}
