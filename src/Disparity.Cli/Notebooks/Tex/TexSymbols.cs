namespace Disparity.Cli;

/// <summary>The TeX commands that stand for one symbol, by the part that each plays in a formula.</summary>
internal static class TexSymbols
{
    public static Dictionary<string, string> Letters { get; } = Table("""
        alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν xi ξ
        pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω ell ℓ partial ∂
        """);

    public static Dictionary<string, string> Upright { get; } = Table("""
        Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω infty ∞ nabla ∇ emptyset ∅ top ⊤ intercal ⊺
        dots … ldots … cdots ⋯ vdots ⋮ ddots ⋱ prime ′ forall ∀ exists ∃ neg ¬ dagger † % % $ $ # # & & _ _
        """);

    public static Dictionary<string, string> Operators { get; } = Table("""
        cdot ⋅ times × div ÷ pm ± mp ∓ ast ∗ star ⋆ circ ∘ bullet ∙ otimes ⊗ oplus ⊕ odot ⊙ cup ∪ cap ∩ setminus ∖ wedge ∧ land ∧ vee ∨ lor ∨
        le ≤ leq ≤ ge ≥ geq ≥ lt < gt > ne ≠ neq ≠ ll ≪ gg ≫ lesssim ≲ gtrsim ≳ approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ propto ∝ mid ∣ perp ⊥
        in ∈ notin ∉ subset ⊂ subseteq ⊆ supset ⊃ colon : coloneqq ≔ to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ mapsto ↦
        longrightarrow ⟶ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ Longrightarrow ⟹ implies ⟹ iff ⟺ uparrow ↑ downarrow ↓
        int ∫ iint ∬ oint ∮
        """);

    public static Dictionary<string, string> Delimiters { get; } = Table("""
        { { } } lbrace { rbrace } | ‖ vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉
        """);

    /// <summary>Operators that carry their limits above and below in a displayed formula.</summary>
    public static Dictionary<string, string> Limits { get; } = Table("""
        sum ∑ prod ∏ bigcup ⋃ bigcap ⋂ lim lim liminf liminf limsup limsup min min max max inf inf sup sup
        """);

    public static Dictionary<string, string> Accents { get; } =
        Table("hat ^ widehat ^ tilde ~ widetilde ~ bar ¯ overline ‾ breve ˘ check ˇ dot ˙ ddot ¨ vec →");

    /// <summary>Widths in em.</summary>
    public static Dictionary<string, string> Spaces { get; } = new(Table(", 0.17 : 0.22 ; 0.28 ! -0.17 quad 1 qquad 2")) { [" "] = "0.25" };

    /// <summary>Heights in em.</summary>
    public static Dictionary<string, string> Sizes { get; } = Table("big 1.2 Big 1.8 bigg 2.4 Bigg 3");

    public static HashSet<string> Functions { get; } =
        ["log", "ln", "exp", "sin", "cos", "tan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "det", "dim", "arg", "Pr"];

    /// <summary>Spells letters in one of Unicode's mathematical alphabets, or returns null if the font command is unknown.</summary>
    public static Func<char, string>? Alphabet(string command) => command switch
    {
        "mathrm" or "mathsf" or "mathtt" => letter => letter.ToString(),
        "mathit" => letter => Shift(letter, 0x1D434, "hℎ"),
        "mathbf" => letter => char.IsAsciiDigit(letter) ? char.ConvertFromUtf32(0x1D7CE + letter - '0') : Shift(letter, 0x1D400, ""),
        "boldsymbol" or "bm" => letter => letter is >= 'α' and <= 'ω' ? char.ConvertFromUtf32(0x1D736 + letter - 'α') : Shift(letter, 0x1D468, ""),
        "mathcal" => letter => Shift(letter, 0x1D49C, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
        "mathbb" => letter => letter == '1' ? "𝟙" : Shift(letter, 0x1D538, "CℂHℍNℕPℙQℚRℝZℤ"),
        _ => null,
    };

    // Each alphabet runs from A to Z and then from a to z, but for letters that Unicode had already placed elsewhere.
    private static string Shift(char letter, int capitalA, string exceptions) =>
        !char.IsAsciiLetter(letter) ? letter.ToString()
        : exceptions.Contains(letter) ? exceptions[exceptions.IndexOf(letter) + 1].ToString()
        : char.ConvertFromUtf32(capitalA + (char.IsUpper(letter) ? letter - 'A' : letter - 'a' + 26));

    private static Dictionary<string, string> Table(string pairs) =>
        pairs.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);
}
