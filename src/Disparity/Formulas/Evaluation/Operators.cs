namespace Disparity;

/// <summary>Arithmetic, comparison and logic, row by row. A missing operand gives a missing result.</summary>
internal static class Operators
{
    public static Operand Apply(Node.Step step, Operand left, Operand right)
    {
        if (left.IsText || right.IsText)
        {
            return step.Operator is "==" or "!="
                ? CompareText(left.AsFactor(), right.AsFactor(), step.Operator == "==")
                : throw step.Place.Error($"'{step.Operator}' needs numbers, but one side is text. Compare text with ==, != or %in%.");
        }

        return step.Operator switch
        {
            "+" => Map(left, right, (a, b) => a + b),
            "-" => Map(left, right, (a, b) => a - b),
            "*" => Map(left, right, (a, b) => a * b),
            "/" => Map(left, right, (a, b) => a / b),
            "^" => Map(left, right, (a, b) => b == 2 ? a * a : Math.Pow(a, b)),
            "%%" => Map(left, right, (a, b) => a - Math.Floor(a / b) * b),
            "%/%" => Map(left, right, (a, b) => Math.Floor(a / b)),
            "<" => Test(left, right, (a, b) => a < b),
            ">" => Test(left, right, (a, b) => a > b),
            "<=" => Test(left, right, (a, b) => a <= b),
            ">=" => Test(left, right, (a, b) => a >= b),
            "==" => Test(left, right, (a, b) => a == b),
            "!=" => Test(left, right, (a, b) => a != b),
            "&" => Logic(left, right, decisive: false),
            "|" => Logic(left, right, decisive: true),
            _ => throw step.Place.Error($"'{step.Operator}' has no meaning inside a function. Write '*' for a product."),
        };
    }

    public static Operand Map(Operand left, Operand right, Func<double, double, double> function)
    {
        var result = new double[Operand.CommonLength(left.Values.Length, right.Values.Length)];
        for (var i = 0; i < result.Length; i++)
        {
            var (a, b) = (left[i], right[i]);
            result[i] = double.IsNaN(a) || double.IsNaN(b) ? double.NaN : function(a, b);
        }

        return new(result);
    }

    /// <summary>Whether each value is one of <paramref name="members"/>.</summary>
    public static Operand IsIn(Operand value, IReadOnlyList<string> members)
    {
        var (codes, levels) = value.AsFactor();
        return new(Levels.Recode(codes, [.. levels!.Select(level => members.Contains(level) ? 1.0 : 0)]), Levels.Boolean);
    }

    public static Operand Choose(Operand test, Operand yes, Operand no)
    {
        var length = Operand.CommonLength(test.Values.Length, Operand.CommonLength(yes.Values.Length, no.Values.Length));
        if (yes.IsText || no.IsText)
        {
            (yes, no) = (yes.AsFactor(), no.AsFactor());
            var (codes, levels) = Levels.Encode(length, i => double.IsNaN(test[i]) ? null : (test[i] != 0 ? yes : no).TextAt(i));
            return new(codes, levels);
        }

        double[] values = [.. Enumerable.Range(0, length).Select(i => double.IsNaN(test[i]) ? double.NaN : test[i] != 0 ? yes[i] : no[i])];
        return new(values, no.Levels is null ? null : yes.Levels);
    }

    private static Operand Test(Operand left, Operand right, Func<double, double, bool> test) =>
        Map(left, right, (a, b) => test(a, b) ? 1 : 0) with { Levels = Levels.Boolean };

    /// <summary>As in R, one decisive side is enough, even if the other is missing.</summary>
    private static Operand Logic(Operand left, Operand right, bool decisive)
    {
        bool Decides(double value) => !double.IsNaN(value) && value != 0 == decisive;
        var result = Test(left, right, (_, _) => !decisive);
        for (var i = 0; i < result.Values.Length; i++)
        {
            if (Decides(left[i]) || Decides(right[i]))
            {
                result.Values[i] = decisive ? 1 : 0;
            }
        }

        return result;
    }

    private static Operand CompareText(Operand left, Operand right, bool equal) =>
        Test(left, right, (a, b) => (left.Levels![(int)a] == right.Levels![(int)b]) == equal);
}
