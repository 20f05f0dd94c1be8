using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Disparity.Hosts.Tests;

/// <summary>Writes a library's public surface as Markdown, from its assembly and its XML comments.</summary>
internal sealed partial class ApiReference
{
    public static readonly string[] Libraries =
        ["Disparity", "Disparity.Data", "Disparity.Reporting", "Disparity.Studies", "Disparity.Interactive"];

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.MinimallyQualifiedFormat
        .WithMemberOptions(SymbolDisplayMemberOptions.IncludeParameters | SymbolDisplayMemberOptions.IncludeType
            | SymbolDisplayMemberOptions.IncludeModifiers)
        .AddParameterOptions(SymbolDisplayParameterOptions.IncludeExtensionThis)
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.AllowDefaultLiteral)
        .WithKindOptions(SymbolDisplayKindOptions.IncludeTypeKeyword);

    private readonly CSharpCompilation _compilation = CSharpCompilation.Create("reference", references:
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(Reference));

    public string Page(string library)
    {
        IAssemblySymbol assembly =
            _compilation.SourceModule.ReferencedAssemblySymbols.Single(each => each.Name == library);
        INamedTypeSymbol[] types =
            [.. TypesIn(assembly.GlobalNamespace).OrderBy(type => type.Name, StringComparer.Ordinal)];
        var page =
            new StringBuilder($"# {library}\n\nGenerated from the XML comments; [the index](../api.md) says how.\n\n");
        page.AppendJoin(",\n", types.Select(Link)).Append('\n');
        foreach (INamedTypeSymbol type in types)
        {
            string declaration = (type.IsStatic ? "static " : "") + type.ToDisplayString(Signature);
            page.Append("\n## " + type.Name).Append("\n\n`" + declaration).Append("`\n\n");
            page.Append(Prose(Comment(type))).Append("\n\n");

            // What the compiler adds to a record has no comment, and the build demands one for all else.
            page.AppendJoin("", type.GetMembers().Where(member => IsVisible(member) && Comment(member).HasElements)
                .Select(Describe));
        }

        return page.Replace("\n\n\n", "\n\n").ToString().TrimEnd() + "\n";
    }

    private static MetadataReference Reference(string path) => MetadataReference.CreateFromFile(
        path, documentation: Path.ChangeExtension(path, ".xml") is var xml && File.Exists(xml)
            ? XmlDocumentationProvider.CreateFromFile(xml)
            : null);

    private static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal;

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) => container.GetMembers()
        .OfType<INamespaceOrTypeSymbol>().Where(IsVisible)
        .SelectMany(member => member is INamedTypeSymbol type ? TypesIn(type).Prepend(type) : TypesIn(member));

    private static string Link(ISymbol symbol)
    {
        INamedTypeSymbol type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
        string name = symbol is INamedTypeSymbol ? type.Name : $"{type.Name}.{symbol.Name}";
        return Libraries.Contains(type.ContainingAssembly.Name) && IsVisible(type)
            ? $"[`{name}`]({type.ContainingAssembly.Name}.md#{type.Name.ToLowerInvariant()})"
            : $"`{name}`";
    }

    private string Describe(ISymbol member)
    {
        XElement comment = Comment(member);
        string[] parameters = [.. ((member as IMethodSymbol)?.Parameters ?? (member as IPropertySymbol)?.Parameters ?? [])
            .Select(parameter => parameter.Name)];
        string signature =
            member.ContainingType.TypeKind == TypeKind.Enum ? member.Name : member.ToDisplayString(Signature);
        bool repeatsType = Prose(comment) == Prose(Comment(member.ContainingType));
        IEnumerable<string> details =
        [
            .. comment.Elements("param").Where(parameter => parameters.Contains((string)parameter.Attribute("name")))
                .Select(parameter => $"`{(string)parameter.Attribute("name")}`: {Text(parameter)}"),
            .. comment.Elements("returns").Select(returns => "Returns: " + Text(returns)),
            .. comment.Elements("exception").Select(exception => $"Throws {Target(exception)}: {Text(exception)}"),
        ];
        return $"- `{signature}`{(repeatsType || Prose(comment) == "" ? "" : "<br>" + Prose(comment))}\n"
            + string.Concat(details.Select(detail => $"  - {detail}\n"));
    }

    /// <summary>A symbol's comment, with the parts that it inherits and does not have itself.</summary>
    private XElement Comment(ISymbol symbol)
    {
        string xml = symbol?.GetDocumentationCommentXml() ?? "";
        XElement comment = XElement.Parse($"<doc>{xml}</doc>", LoadOptions.PreserveWhitespace);
        comment = comment.Element("member") ?? comment;
        if (comment.Element("inheritdoc") is { } inherit)
        {
            string only = ((string)inherit.Attribute("path"))?.TrimStart('/');
            comment.Add(Comment(Resolve(inherit)).Elements()
                .Where(part => (only is null || part.Name == only)
                    && !comment.Elements(part.Name).Any(own => IsSame(own, part))).ToList());
        }

        return comment;

        static bool IsSame(XElement a, XElement b) => (string)a.Attribute("name") == (string)b.Attribute("name");
    }

    private ISymbol Resolve(XElement reference) =>
        (string)reference.Attribute("cref") is { } id ? DocumentationCommentId.GetFirstSymbolForDeclarationId(
            id, _compilation) : null;

    private string Target(XElement reference) => Resolve(reference) is { } symbol
        ? Link(symbol)
        : $"`{((string)reference.Attribute("cref"))?.Split(':')[^1] ?? (string)reference.Attribute("langword")}`";

    private string Prose(XElement comment) =>
        string.Join(' ', comment.Elements("summary").Concat(comment.Elements("remarks")).Select(Text));

    private string Text(XElement element) => Spaces().Replace(string.Concat(element.Nodes().Select(node => node switch
    {
        XText text => Punctuation().Replace(text.Value, @"\$0"),
        XElement { Name.LocalName: "c" or "code" } code =>
            code.Value.Contains('`') ? $"`` {code.Value} ``" : $"`{code.Value}`",
        XElement { Name.LocalName: "paramref" or "typeparamref" } name => $"`{(string)name.Attribute("name")}`",
        XElement { Name.LocalName: "see", IsEmpty: true } reference => Target(reference),
        XElement other => $" {Text(other)} ",
        _ => "",
    })), " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"[\\`*_\[\]<$~]")]
    private static partial Regex Punctuation();
}
