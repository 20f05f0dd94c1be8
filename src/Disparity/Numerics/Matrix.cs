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
            columns[j] = LongArrays.Zeros(rows);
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

    /// <summary>A square matrix from its entries, row by row.</summary>
    public static Matrix FromRows(ReadOnlySpan<double> entries, int size)
    {
        var matrix = new Matrix(size, size);
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                matrix[row, column] = entries[row * size + column];
            }
        }

        return matrix;
    }

    public static Matrix Identity(int size)
    {
        var identity = new Matrix(size, size);
        for (var j = 0; j < size; j++)
        {
            identity[j, j] = 1;
        }

        return identity;
    }

    public Matrix Times(Matrix right)
    {
        var product = new Matrix(Rows, right.Columns);
        for (var j = 0; j < right.Columns; j++)
        {
            RowKernels.Combine(this, 0, product.columns[j], right.columns[j], 1, product.columns[j]);
        }

        return product;
    }

    public Matrix Plus(Matrix other)
    {
        var sum = new Matrix(Rows, Columns);
        for (var j = 0; j < Columns; j++)
        {
            Spans.Add(columns[j], other.columns[j], sum.columns[j]);
        }

        return sum;
    }

    /// <summary>Takes another matrix from this one, in place.</summary>
    public void Subtract(Matrix other)
    {
        for (var j = 0; j < Columns; j++)
        {
            Spans.Subtract(columns[j], other.columns[j], columns[j]);
        }
    }

    /// <summary>The first so many rows and columns.</summary>
    public Matrix Corner(int size) => new(size, Array.ConvertAll(columns[..size], column => column[..size]));

    /// <summary>The inner products of the columns with each other.</summary>
    public Matrix CrossProducts(double[]? weights = null)
    {
        var lower = new double[Columns * Columns];
        RowKernels.CrossProducts(this, weights, columns[0], lower, new double[Columns]);
        var products = new Matrix(Columns, Columns);
        for (var j = 0; j < Columns; j++)
        {
            for (var k = 0; k <= j; k++)
            {
                products[j, k] = products[k, j] = lower[j * Columns + k];
            }
        }

        return products;
    }

    /// <summary>This matrix transposed, times a square one, times this one.</summary>
    public Matrix Around(Matrix middle) =>
        new(Columns, Array.ConvertAll(middle.Times(this).columns, column => Spectrum.Products(columns, column)));

    public double QuadraticForm(double[] vector) => Spans.Dot(vector, Spectrum.Products(columns, vector));

    /// <summary>The matrix with each row times a factor; this one if there are none.</summary>
    public Matrix RowsTimes(double[]? factors)
    {
        if (factors is null)
        {
            return this;
        }

        var product = new Matrix(Rows, Columns);
        for (var j = 0; j < Columns; j++)
        {
            Spans.Multiply(columns[j], factors, product.columns[j]);
        }

        return product;
    }

    public double[] Column(int column) => columns[column];

    /// <summary>The sum of the squares of each row.</summary>
    public double[] SquaredRowLengths()
    {
        var squares = new double[Rows];
        foreach (var column in columns)
        {
            Spans.MultiplyAdd(column, column, squares, squares);
        }

        return squares;
    }

    public void CopyRow(int row, Span<double> destination)
    {
        for (var j = 0; j < columns.Length; j++)
        {
            destination[j] = columns[j][row];
        }
    }
}
