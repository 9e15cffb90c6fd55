#include "language/tex_symbols.h"

#include "support/text.h"

namespace tetrazoom {
namespace {

using Atom = MathNode::Atom;
using Limits = MathNode::Limits;

struct SymbolGroup {
  /// Each name, and then its character.
  const char* pairs;
  Atom atom;
  Limits limits = Limits::Never;
};

constexpr SymbolGroup kSymbolGroups[] = {
    {"alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ "
     "lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ "
     "phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ "
     "Phi Φ Psi Ψ Omega Ω infty ∞ partial ∂ nabla ∇ forall ∀ exists ∃ nexists ∄ neg ¬ lnot ¬ emptyset ∅ "
     "varnothing ∅ aleph ℵ hbar ℏ ell ℓ wp ℘ angle ∠ prime ′ degree ° triangle △ square □ imath 𝚤 jmath 𝚥 "
     "C ℂ R ℝ N ℕ Z ℤ Q ℚ vert | Vert ‖ | ‖ backslash \\ % % $ $ & & # # _ _ checkmark ✓ vdots ⋮ bot ⊥ top "
     "⊤",
     Atom::Ord},
    {"ldots … dots … dotsc … cdots ⋯ dotsb ⋯ ddots ⋱ iddots ⋰ adots ⋰ udots ⋰", Atom::Inner},
    {"pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet ∙ cap ∩ cup ∪ setminus ∖ wedge ∧ land ∧ vee "
     "∨ "
     "lor ∨ oplus ⊕ otimes ⊗",
     Atom::Bin},
    {"le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ ne ≠ neq ≠ lt < gt > ll ≪ gg ≫ approx ≈ sim ∼ simeq ≃ cong "
     "≅ "
     "equiv ≡ propto ∝ asymp ≍ coloneqq ≔ in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ mid ∣ "
     "parallel ∥ perp ⊥ to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ "
     "Leftrightarrow ⇔ implies ⟹ iff ⟺ mapsto ↦ longmapsto ⟼ longrightarrow ⟶ longleftarrow ⟵ "
     "Longrightarrow ⟹ Longleftrightarrow ⟺ uparrow ↑ downarrow ↓ upuparrows ⇈ nearrow ↗ searrow ↘ "
     "therefore ∴ lesssim ≲ gtrsim ≳",
     Atom::Rel},
    {"{ { lbrace { lbrack [ langle ⟨ lfloor ⌊ lceil ⌈ lvert | lVert ‖", Atom::Open},
    {"} } rbrace } rbrack ] rangle ⟩ rfloor ⌋ rceil ⌉ rvert | rVert ‖", Atom::Close},
    {"colon :", Atom::Punct},
    {"int ∫ iint ∬ oint ∮", Atom::Op},
    {"sum ∑ prod ∏ bigcup ⋃ bigcap ⋂", Atom::Op, Limits::InDisplay}};

MathNode function(const std::string& name, Limits limits) {
  return {.kind = MathNode::Kind::Words,
          .atom = Atom::Op,
          .limits = limits,
          .text = replaced(replaced(name, "limsup", "lim sup"), "liminf", "lim inf")};
}

}  // namespace

const std::map<std::string, MathNode, std::less<>>& texSymbols() {
  static const auto symbols = [] {
    std::map<std::string, MathNode, std::less<>> all;
    for (const auto& [pairs, atom, limits] : kSymbolGroups) {
      const std::vector<std::string> items = words(pairs);
      for (size_t k = 0; k < items.size(); k += 2) {
        std::string_view character = items[k + 1];
        all[items[k]] = {.kind = MathNode::Kind::Symbol,
                         .atom = atom,
                         .limits = limits,
                         .symbol = takeCharacter(character)};
      }
    }
    for (const std::string& name : words("exp log ln lg Log sin cos tan cot sec csc sinh cosh tanh coth "
                                         "arcsin arccos arctan arg Arg deg dim Re Im"))
      all[name] = function(name, Limits::Never);
    for (const std::string& name : words("lim limsup liminf max min sup inf det gcd"))
      all[name] = function(name, Limits::InDisplay);
    all["bmod"] = all["mod"] = {.kind = MathNode::Kind::Words, .atom = Atom::Rel, .text = "mod"};
    // In eighteenths of an em.
    const std::pair<const char*, int> spaces[] = {{",", 3},       {":", 4},     {">", 4},
                                                  {";", 5},       {"!", -3},    {" ", 6},
                                                  {"enspace", 9}, {"quad", 18}, {"qquad", 36}};
    for (const auto& [name, width] : spaces)
      all[name] = {.kind = MathNode::Kind::Space, .amount = width / 18.0};
    return all;
  }();
  return symbols;
}

MathNode symbolOf(char32_t character) {
  const std::pair<std::u32string_view, Atom> typed[] = {{U"+-−*·", Atom::Bin}, {U"=:", Atom::Rel},
                                                        {U"(", Atom::Open},    {U")!?", Atom::Close},
                                                        {U",;", Atom::Punct},  {U"|⊥", Atom::Ord}};
  for (const auto& [characters, atom] : typed) {
    if (characters.find(character) == std::u32string_view::npos) continue;
    return {.kind = MathNode::Kind::Symbol,
            .atom = atom,
            .symbol = character == '-' ? U'−' : (character == '*' ? U'∗' : character)};
  }
  for (const auto& entry : texSymbols()) {
    if (entry.second.symbol == character) return entry.second;
  }
  return {.kind = MathNode::Kind::Symbol, .symbol = character};
}

char32_t inAlphabet(char32_t character, Alphabet alphabet) {
  struct Block {
    char32_t letters, digits;
    /// Letters that Unicode had before the block, and their characters.
    std::u32string_view early, characters;
  };
  constexpr Block kBlocks[] = {{0x1d434, '0', U"hϵϑϕϱϖ∂", U"ℎ𝜖𝜗𝜙𝜚𝜛𝜕"},
                               {},
                               {0x1d400, 0x1d7ce},
                               {0x1d538, 0x1d7d8, U"CHNPQRZ", U"ℂℍℕℙℚℝℤ"},
                               {0x1d49c, '0', U"BEFHILMRego", U"ℬℰℱℋℐℒℳℛℯℊℴ"},
                               {0x1d504, '0', U"CHIRZ", U"ℭℌℑℜℨ"},
                               {0x1d5a0, 0x1d7e2}};
  if (alphabet == Alphabet::Upright) return character;
  const Block& block = kBlocks[static_cast<size_t>(alphabet)];
  if (const size_t place = block.early.find(character); place != std::u32string_view::npos)
    return block.characters[place];
  if (character >= 'A' && character <= 'Z') return block.letters + (character - 'A');
  if (character >= 'a' && character <= 'z') return block.letters + 26 + (character - 'a');
  if (character >= '0' && character <= '9') return block.digits + (character - '0');
  if (character >= U'α' && character <= U'ω')
    return (alphabet == Alphabet::Bold ? U'𝛂' : U'𝛼') + (character - U'α');
  return character;
}

}  // namespace tetrazoom
