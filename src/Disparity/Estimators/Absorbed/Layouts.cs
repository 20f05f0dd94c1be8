namespace Disparity;

/// <summary>The levels of a frame's rows, and of each selection of them, worked out once.</summary>
internal sealed class Layouts(ModelFrame frame)
{
    private readonly LevelLayout whole = AbsorbedDesign.LayoutOf(frame);
    private readonly List<(int[] Rows, LevelLayout Layout)> selections = [];

    public LevelLayout Of(Model model)
    {
        if (model.FrameRows is not { } rows)
        {
            return whole;
        }

        if (selections.Find(selection => selection.Rows.AsSpan().SequenceEqual(rows)).Layout is not { } layout)
        {
            layout = whole.Select(rows);
            selections.Add((rows, layout));
        }

        return layout;
    }
}
