#include "rgbound/read/detail/extension.h"

#include <algorithm>

#include "read/elementary/built.h"
#include "read/elementary/rewrite.h"
#include "read/polynomials/evaluate.h"
#include "rgbound/read/detail/own_format.h"
#include "rgbound/read/detail/true_function.h"

namespace rgbound::io {
namespace {

template <class Read>
bool can_read(const Read& read) {
    try {
        read();
        return true;
    } catch (const InputError&) {
        return false;
    }
}

using Inlined = std::map<std::string, Expression, std::less<>>;

/// All names are found before one is replaced, since a `where:` line may mention its own name.
void inline_meanings(Tree& tree, std::span<const Formula> formulas, const Inlined& meanings) {
    std::map<Expression, Expression> found;
    for (const Formula& formula : formulas) {
        tree.walk(formula.expression, [&](Expression e) {
            const auto known = tree[e].operation == Operation::name ? meanings.find(tree[e].text) : meanings.end();
            if (known != meanings.end()) found.emplace(e, known->second);
        });
    }
    for (const auto& [name, meaning] : found) tree.replace(name, meaning);
}

/// Nested definitions can double in length at each level.
bool is_short(const Built& meaning) {
    constexpr std::size_t most_nodes = 1000;
    std::size_t nodes = 0;
    meaning.tree->walk(meaning.node, [&](Expression) { ++nodes; });
    return nodes <= most_nodes;
}

/// In the tree of another text, and pointing to `written` there.
Built meaning_in(Tree& tree, const Definition& definition, const Ring& ring, std::string_view written) {
    const Source source(definition.meaning, "<definition>");
    const ParsedFile file = read_lone_formula(source, ring, Role::implies);
    std::vector<Expression> stack;
    file.tree.walk(file.formulas.at(0).expression, [&](Expression e) {
        Node node = file.tree[e];
        node.written = written;
        const std::size_t count = file.tree.operands(e).size();
        const Expression copy = tree.add(node, std::span(stack).last(count));
        stack.resize(stack.size() - count);
        stack.push_back(copy);
    });
    return {&tree, stack.back(), written};
}

/// For each function of the system, the claim that its unknown is that function. They come first.
std::size_t add_links(ParsedFile& file, const Document& input) {
    Tree& tree = file.tree;
    const std::string_view written = file.formulas.at(0).written;
    Inlined meanings;
    std::vector<Formula> links;
    for (const Definition& definition : input.definitions) {
        const std::optional<TrueFunction> f = true_function(definition, input.system.ring);
        if (!f) continue;
        const Built meaning = meaning_in(tree, definition, input.system.ring, written);
        inline_meanings(tree, std::array{Formula{meaning.node, written}}, meanings);
        const Built w{&tree, tree.name(definition.name, written), written};
        if (f->is_cofactor) {
            // It is u^m only where u ≠ 0.
            const Built u{&tree, tree.operands(meaning.node).front(), written};
            const Built m{&tree, tree.operands(meaning.node).back(), written};
            links.push_back({(u * w - u.to(m + m.number(1))).node, written, false, Role::implies});
        } else {
            links.push_back({(w - meaning).node, written, false, Role::implies});
            if (is_short(meaning)) meanings.emplace(definition.name, meaning.node);
        }
    }
    inline_meanings(tree, file.formulas, meanings);
    file.formulas.insert(file.formulas.begin(), links.begin(), links.end());
    return links.size();
}

/// The system's functions are rewritten once more, together with the claims. A link then becomes an equation, as its
/// numerator times its denominators.
Document extended(const Document& input, const Source& source, ParsedFile file) {
    const std::size_t links = add_links(file, input);
    rewrite_functions(source, file, false);
    Document both = evaluate(source, file);
    const auto prepend = [](auto& list, const auto& first) { list.insert(list.begin(), first.begin(), first.end()); };
    System& system = both.system;
    const auto first_claim = both.implies.begin() + static_cast<std::ptrdiff_t>(links);
    system.equations.insert(system.equations.end(), both.implies.begin(), first_claim);
    both.implies.erase(both.implies.begin(), first_claim);
    for (const auto& [position, quotient] : std::exchange(both.implied_quotients, {})) {
        if (position >= links) both.implied_quotients[position - links] = quotient;
    }
    prepend(system.equations, transfer(input.system.equations, input.system.ring, system.ring));
    prepend(system.inequations, transfer(input.system.inequations, input.system.ring, system.ring));
    prepend(both.definitions, input.definitions);
    both.has_input = true;
    both.language = input.language;
    both.possible_constants = input.possible_constants;
    return both;
}

}  // namespace

std::optional<Document> with_question(const Document& input, std::string_view expression) {
    if (input.is_decomposition() || can_read([&] { read_fraction(expression, input.system.ring); }))
        return std::nullopt;
    const Source source(expression, "<polynomial>");
    ParsedFile file = read_lone_formula(source, input.system.ring, Role::implies);
    file.formulas.push_back(Formula(file.formulas.at(0)));
    file.formulas.back().role = Role::expression;
    file.task.emplace();
    return extended(input, source, std::move(file));
}

std::optional<Document> with_claims(const Document& input, std::string_view bytes, std::string_view file_name) {
    const bool is_own = can_read([&] {
        Source text(bytes, file_name);
        parse_own_format(text, &input.system.ring);
    });
    if (input.is_decomposition() || !is_own || can_read([&] { read_dsys(bytes, file_name, &input.system.ring); }))
        return std::nullopt;
    Source source(bytes, file_name);
    ParsedFile file = parse_every_term(source, &input.system.ring);
    const auto is_claim = [](const Formula& f) { return f.role == Role::implies || f.role == Role::does_not_imply; };
    const bool is_plain = !file.components && file.definitions.empty() && file.solutions.empty() &&
                          file.structure.empty() && file.identifiability.empty() &&
                          Ring(file.declarations) == input.system.ring;
    if (!is_plain || file.formulas.empty() || !std::ranges::all_of(file.formulas, is_claim)) return std::nullopt;
    return extended(input, source, std::move(file));
}

}  // namespace rgbound::io
