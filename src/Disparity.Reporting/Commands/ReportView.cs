namespace Disparity.Reporting;

/// <summary>Where a command's report will be read.</summary>
internal enum ReportView
{
    /// <summary>Plain text: whole tables, and no charts.</summary>
    Text,

    /// <summary>A page of its own: whole tables, and every chart that helps.</summary>
    Page,

    /// <summary>A notebook's output: brief, since the variable holds the rest and <c>#!plot</c> draws it.</summary>
    Cell,
}
