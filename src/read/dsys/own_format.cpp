// Our own format, as text or JSON. It mixes the notations of all others, so it has a parser of its own.
#include "rgbound/read/detail/own_format.h"
#include "read/dsys/program.h"
#include "rgbound/differential/text.h"

namespace rgbound::io {
namespace dsys {
namespace {

std::vector<std::string> kept_unknowns(const Tokens& tokens, const Headers& headers, const Ring& ring) {
    std::vector<std::string> keep;
    for (const Index token : headers.keep) {
        const std::string name(tokens.text(token));
        if (!ring.find_unknown(name)) tokens.fail(token, "`keep:` names " + in_quotes(name) + ", which is no unknown");
        if (std::ranges::count(keep, name) > 0) tokens.fail(token, "`keep:` names " + in_quotes(name) + " twice");
        keep.push_back(name);
    }
    return keep;
}

std::string on_one_line(const Tokens& tokens, Span span) {
    std::string line;
    for (Index i = span.begin; i < span.end; ++i) {
        if (!line.empty() && (tokens[i].follows_space || tokens[i].starts_line)) line += ' ';
        for (const char c : tokens.text({i, i + 1})) {  // a run of terms is one token, with its blanks
            if (c != ' ' || !line.ends_with(' ')) line += c;
        }
    }
    return line;
}

/// Each equation is parsed here for its faults alone. Its names are no part of the system's ring.
std::vector<SolutionBlock> solution_blocks(const Tokens& tokens, const Outline& outline, const Ring& ring) {
    std::vector<SolutionBlock> blocks;
    if (outline.solutions.empty()) return blocks;
    parse_solutions(tokens, outline.solutions, ring);
    for (const Statement& statement : outline.solutions) {
        blocks.resize(statement.component + 1);
        blocks.back().push_back(on_one_line(tokens, statement.span));
    }
    return blocks;
}

ParsedFile parse_outline(const Tokens& tokens, const Outline& outline, const Ring* defaults);

/// A claim is about an expression, and `a b` is more likely a list than a product.
void refuse_list_or_equation(const Tokens& tokens, Span span) {
    for (Index i = span.begin; i < span.end; ++i) {
        if (tokens.is_relation(i) || (among(tokens.text(i), "Eq Ne") && tokens.is(i + 1, "(")))
            tokens.fail(i, "an expression is needed here, not an equation");
        if (i > span.begin && tokens.is(i - 1, Kind::name) && tokens.is(i, Kind::name))
            tokens.fail(i,
                        ambiguous(tokens.text({i - 1, i + 1}), "a product", "two claims") + "; write `*` or a comma");
    }
}

/// These too are parsed for their faults alone. They bring no new names into the ring.
IdentifiabilityClaims identifiability_claims(const Tokens& tokens, const Outline& outline, const Ring& ring) {
    IdentifiabilityClaims claims;
    if (outline.identifiability.empty()) return claims;
    for (const Statement& statement : outline.identifiability) {
        refuse_list_or_equation(tokens, statement.span);
        claims.push_back({static_cast<ClaimedValues>(statement.component), on_one_line(tokens, statement.span),
                          tokens.source().place(tokens[statement.span.begin].offset)});
    }
    parse_outline(tokens, {.statements = outline.identifiability}, &ring);
    return claims;
}

ParsedFile parse_outline(const Tokens& tokens, const Outline& outline, const Ring* defaults) {
    const Headers headers = read_headers(tokens, outline, defaults);
    Program program = parse(tokens, outline, headers);
    const Ring ring = resolve(tokens, outline, headers, program);
    name_variables_of_primes(tokens, program);
    ParsedFile file = std::move(program.file);
    if (indices_are_jets(tokens, program)) {
        Tree& tree = file.tree;
        for (const Expression y : program.indexed) {
            tree.replace(y, tree.add({Operation::differentiate, tree[y].written, {}, 1}, {tree.add(tree[y])}));
        }
    }
    file.declarations = ring.declarations();
    file.components = outline.components;
    file.definitions = outline.definitions;
    file.keep = kept_unknowns(tokens, headers, ring);
    file.solutions = solution_blocks(tokens, outline, ring);
    file.structure = outline.structure;
    file.identifiability = identifiability_claims(tokens, outline, ring);
    file.task = read_task(tokens, outline, ring);
    file.inherits_ranking = defaults != nullptr && outline.ranking.value_or(Span{0, 0}).size() == 0;
    note_guesses(tokens, headers, program, ring, file);
    note_script_lines(tokens, outline, file);
    const Ranking& ranking = file.declarations.ranking;
    if (defaults != nullptr && !outline.ranking && ranking != defaults->declarations().ranking) {
        file.remarks.push_back("the claim's `parameters:` line gives it the ranking " + to_text(ranking));
    }
    return file;
}

ParsedFile parse_file(Source& source, std::shared_ptr<RepeatedTerms> repeated, const Ring* defaults) {
    Tokens tokens(source, std::move(repeated));
    const Outline outline = is_json(source.text()) ? outline_json(source, tokens) : outline_text(tokens);
    return parse_outline(tokens, outline, defaults);
}

}  // namespace
}  // namespace dsys

ParsedFile parse_own_format(Source& source, const Ring* defaults) {
    return dsys::parse_file(source, std::make_shared<RepeatedTerms>(), defaults);
}

ParsedFile parse_every_term(Source& source, const Ring* defaults) {
    return dsys::parse_file(source, nullptr, defaults);
}

ParsedFile read_lone_formula(const Source& source, const Ring& ring, Role role) {
    dsys::Tokens tokens(source);
    const dsys::Outline outline{.statements = {{tokens.scan(0), role}}};
    return dsys::parse_outline(tokens, outline, &ring);
}

ParsedFile read_solution_equation(const Source& source, const Ring& ring) {
    dsys::Tokens tokens(source);
    return dsys::parse_solutions(tokens, {{tokens.scan(0), Role::solution}}, ring);
}

Ranking read_lone_ranking(const Source& source) {
    dsys::Tokens tokens(source);
    const dsys::Span all = tokens.scan(0);
    if (all.size() == 0) source.fail(0, "the ranking is empty");
    return dsys::read_headers(tokens, {.ranking = all}, nullptr).roles.declarations().ranking;
}

}  // namespace rgbound::io
