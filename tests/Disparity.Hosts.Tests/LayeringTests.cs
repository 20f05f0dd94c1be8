using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace Disparity.Hosts.Tests;

/// <summary>The core's folders depend one way, as the compiled code shows.</summary>
public partial class LayeringTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private const string Basics = "(basics)";

    private static readonly string[] Layers =
        [Basics, "Numerics", "Disparities", "Formulas", "Families", "Options", "Models", "Densities", "Estimators", "Inference", "(top)"];

    // Files beside the folders are the entry points on top, but for these.
    private static readonly string[] BasicFiles = ["AtomicFile", "DisparityException", "FitWarning", "Refusal", "WarningKind"];

    private static readonly Dictionary<short, OpCode> Instructions =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value);

    [Fact]
    public void No_folder_of_the_core_uses_a_later_one()
    {
        var layers = LayersOfTypes();
        var uses = (
            from type in typeof(Regression).Assembly.GetTypes()
            where layers.ContainsKey(NameOf(type))
            from used in TypesUsedBy(type).SelectMany(WithArguments)
            where used.Assembly == type.Assembly && layers.ContainsKey(NameOf(used))
            select (User: NameOf(type), Used: NameOf(used))).ToHashSet();

        Assert.DoesNotContain(-1, layers.Values);
        Assert.Contains(("RootSearch", "HeavyTails"), uses);
        Assert.Empty(uses.Where(use => layers[use.User] < layers[use.Used]).Select(use => $"{use.User} uses {use.Used}"));
    }

    private static Dictionary<string, int> LayersOfTypes()
    {
        var layers = new Dictionary<string, int>();
        foreach (var path in Checkout.Files("src/Disparity", "*.cs").Where(path => !path.Contains("/obj/", StringComparison.Ordinal)))
        {
            var parts = path.Split('/');
            var layer = parts.Length > 3 ? parts[2] : BasicFiles.Contains(Path.GetFileNameWithoutExtension(path)) ? Basics : Layers[^1];
            foreach (Match declaration in Declaration().Matches(File.ReadAllText(Checkout.PathOf(path))))
            {
                layers[declaration.Groups[1].Value] = Array.IndexOf(Layers, layer);
            }
        }

        return layers;
    }

    private static string NameOf(Type type) => type.DeclaringType is { } outer ? NameOf(outer) : type.Name.Split('`')[0];

    private static IEnumerable<Type> WithArguments(Type type) =>
        type.HasElementType ? WithArguments(type.GetElementType()) : type.GenericTypeArguments.SelectMany(WithArguments).Append(type);

    private static IEnumerable<Type> TypesUsedBy(Type type)
    {
        MethodBase[] methods = [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];
        return type.GetInterfaces()
            .Append(type.BaseType)
            .Concat(type.GetFields(Declared).Select(field => field.FieldType))
            .Concat(methods.Select(method => (method as MethodInfo)?.ReturnType))
            .Concat(methods.SelectMany(method => method.GetParameters()).Select(parameter => parameter.ParameterType))
            .Concat(methods.SelectMany(MembersUsedBy).Select(member => member as Type ?? member.DeclaringType))
            .OfType<Type>();
    }

    private static IEnumerable<MemberInfo> MembersUsedBy(MethodBase method)
    {
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (var at = 0; at < code.Length;)
        {
            var instruction = Instructions[code[at] == 0xFE ? (short)(0xFE00 | code[at + 1]) : code[at]];
            at += instruction.Size;
            if (instruction.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType)
            {
                var token = BitConverter.ToInt32(code, at);
                yield return method.Module.ResolveMember(token, method.DeclaringType.GetGenericArguments(), methodArguments);
            }

            at += instruction.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }

    [GeneratedRegex(@"^(?:public|internal)[a-z ]*? (?:class|struct|interface|enum|record struct|record|delegate \S+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
