using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Disparity.Cli;

/// <summary>Turns a kernel's events into cell outputs. A display that is updated keeps its place and its last value.</summary>
internal sealed class OutputRecorder
{
    private readonly Dictionary<string, (List<CellOutput> Outputs, int Index)> _displays = [];
    private readonly Lock _lock = new();
    private List<CellOutput> _outputs = [];

    /// <summary>Sends new outputs to this list from now on.</summary>
    public void RecordInto(List<CellOutput> outputs)
    {
        lock (_lock)
        {
            _outputs = outputs;
        }
    }

    public void Record(KernelEvent kernelEvent)
    {
        lock (_lock)
        {
            switch (kernelEvent)
            {
                case StandardOutputValueProduced text:
                    Write("stdout", text);
                    break;
                case StandardErrorValueProduced text:
                    Write("stderr", text);
                    break;
                case ErrorProduced error:
                    _outputs.Add(new CellOutput.Error(error.Message));
                    break;
                case ReturnValueProduced { Value: null or DisplayedValue }:
                    break;
                case DisplayEvent display:
                    Show(display);
                    break;
            }
        }
    }

    private void Write(string name, DisplayEvent written)
    {
        if (_outputs.LastOrDefault() is not CellOutput.Stream stream || stream.Name != name)
        {
            _outputs.Add(stream = new(name, new()));
        }

        stream.Text.AppendJoin("", written.FormattedValues.Select(text => text.Value));
    }

    private void Show(DisplayEvent display)
    {
        var data = display.FormattedValues.Where(value => !value.SuppressDisplay).DistinctBy(value => value.MimeType)
            .ToDictionary(value => value.MimeType, value => value.Value);
        var output = new CellOutput.Display(data, display is ReturnValueProduced);
        if (display is DisplayedValueUpdated && _displays.TryGetValue(display.ValueId, out var place))
        {
            place.Outputs[place.Index] = output;
        }
        else if (data.Count > 0)
        {
            _displays[display.ValueId ?? ""] = (_outputs, _outputs.Count);
            _outputs.Add(output);
        }
    }
}
