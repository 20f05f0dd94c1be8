namespace Disparity;

/// <summary>A word of a formula. The text of a quoted token is without its quotes.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, Place Place)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;
}

internal enum TokenKind
{
    Name,
    Number,
    Text,
    Symbol,
    End,
}
