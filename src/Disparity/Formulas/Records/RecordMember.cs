using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A property or field of a user's type, as a column. It generates no code, so it works under Native AOT.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Type">The type of the member's values, without <see cref="Nullable{T}"/>.</param>
/// <param name="ValueIn">Reads it.</param>
internal sealed record RecordMember(string Name, Type Type, Func<object, object?> ValueIn)
{
    private static readonly Type[] Integers =
        [typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long)];

    private static readonly Type[] Dates = [typeof(DateTime), typeof(DateOnly), typeof(DateTimeOffset)];
    private static readonly Type[] Texts = [typeof(string), typeof(char), typeof(Guid)];

    private static readonly Type[] Numbers =
    [
        .. Integers, typeof(ulong), typeof(decimal), typeof(double), typeof(float), typeof(TimeSpan), typeof(TimeOnly),
    ];

    public ColumnKind Kind { get; } = KindOf(Type)!.Value;

    /// <summary>The members that can be columns.</summary>
    public static List<RecordMember> AllOf([DynamicallyAccessedMembers(Records.Members)] Type type)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        var properties = type.GetProperties(Public)
            .Where(property => property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0)
            .Select(property => Of(property.Name, property.PropertyType, MethodInvoker.Create(property.GetMethod!).Invoke));
        var fields = type.GetFields(Public).Select(field => Of(field.Name, field.FieldType, field.GetValue));
        return [.. properties.Concat(fields).OfType<RecordMember>().DistinctBy(member => member.Name)];
    }

    /// <summary>The member for a column, under the column's name. AirFlow stands for air_flow if nothing else could.</summary>
    public static RecordMember? Find(List<RecordMember> members, string column)
    {
        var alike = members.FindAll(member => Folded(member.Name) == Folded(column));
        var found = alike.Count == 1 ? alike[0] : alike.Find(member => member.Name == column);
        return found is null ? null : found with { Name = column };

        static string Folded(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
    }

    public static RecordMember Require(List<RecordMember> members, string column) => Find(members, column) ?? throw Refusal.Of(
        $"The records have no public property '{column}' that holds a number, Boolean, date or text, and the fit needs it. "
        + $"{Spelling.Suggest(column, members.ConvertAll(member => member.Name), "properties")}");

    /// <summary>A number, Boolean or date as <see cref="ColumnReader"/> reads it from a column.</summary>
    public static double Number(object? value) => value switch
    {
        null => double.NaN,
        double number => number,
        float number => ColumnReader.AsPrinted(number),
        TimeSpan time => time.TotalDays,
        TimeOnly time => time.ToTimeSpan().TotalDays,
        DateTime or DateOnly or DateTimeOffset => ColumnReader.Days(Date(value)),
        _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
    };

    public DataFrameColumn ToColumn(List<object> records)
    {
        var values = records.Select(ValueIn);
        return Kind switch
        {
            ColumnKind.Text => new StringDataFrameColumn(Name, values.Select(ColumnReader.Text)),
            ColumnKind.Boolean => new BooleanDataFrameColumn(Name, values.Select(value => (bool?)value)),
            ColumnKind.Date => new DateTimeDataFrameColumn(Name, Each(Date)),

            // A double would merge identifiers of more than 15 digits.
            _ when Integers.Contains(Type) =>
                new Int64DataFrameColumn(Name, Each(value => Convert.ToInt64(value, CultureInfo.InvariantCulture))),
            _ when Type == typeof(ulong) => new UInt64DataFrameColumn(Name, Each(value => (ulong)value)),
            _ when Type == typeof(decimal) => new DecimalDataFrameColumn(Name, Each(value => (decimal)value)),
            _ => new DoubleDataFrameColumn(Name, Each(Number)),
        };

        IEnumerable<TValue?> Each<TValue>(Func<object, TValue> convert)
            where TValue : struct => values.Select(value => value is null ? default(TValue?) : convert(value));
    }

    private static RecordMember? Of(string name, Type type, Func<object, object?> valueIn)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return KindOf(type) is null ? null : new(name, type, valueIn);
    }

    private static ColumnKind? KindOf(Type type) => type switch
    {
        _ when type == typeof(bool) => ColumnKind.Boolean,
        _ when type.IsEnum || Texts.Contains(type) => ColumnKind.Text,
        _ when Dates.Contains(type) => ColumnKind.Date,
        _ when Numbers.Contains(type) => ColumnKind.Number,
        _ => null,
    };

    private static DateTime Date(object value) => value switch
    {
        DateOnly day => day.ToDateTime(TimeOnly.MinValue),
        DateTimeOffset instant => instant.UtcDateTime,
        _ => (DateTime)value,
    };
}
