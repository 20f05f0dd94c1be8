namespace Disparity;

/// <summary>A dense matrix held as one array per column, so that columns can be shared without copying.</summary>
internal sealed class Matrix
{
    private readonly double[][] columns;

    public Matrix(int rows, int columnCount)
    {
        Rows = rows;
        columns = new double[columnCount][];
        for (var j = 0; j < columnCount; j++)
        {
            columns[j] = new double[rows];
        }
    }

    public Matrix(int rows, double[][] columns)
    {
        Rows = rows;
        this.columns = columns;
    }

    public int Rows { get; }

    public int Columns => columns.Length;

    public IReadOnlyList<double[]> AllColumns => columns;

    public ref double this[int row, int column] => ref columns[column][row];

    public static Matrix FromColumn(double[] column) => new(column.Length, [column]);

    public double[] Column(int column) => columns[column];

    public void CopyRow(int row, Span<double> destination)
    {
        for (var j = 0; j < columns.Length; j++)
        {
            destination[j] = columns[j][row];
        }
    }
}
