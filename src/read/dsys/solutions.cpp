// The equations of a `solution:` block, where a new name is an arbitrary constant and any call is read.
#include "read/dsys/parser.h"
#include "rgbound/text/detail/unicode.h"

namespace rgbound::io::dsys {
namespace {

constexpr std::string_view no_derivatives = "a solution holds no derivatives; the system's equations go before it";

void refuse_derivatives(const Tokens& tokens, Span equation) {
    for (Index i = equation.begin; i < equation.end; ++i) {
        const bool is_method = tokens.is(i, Kind::dot) && tokens.is(i + 1, "diff");
        if (is_method || tokens.is(i, Kind::prime) || tokens.is(i, Kind::partial))
            tokens.fail(i, std::string(no_derivatives));
    }
}

}  // namespace

void Parser::name_in_solution() {
    const Index first = at_++;
    const std::string_view name = tokens_.text(first);
    if (headers_.declares(name)) {
        if (headers_.roles.is_unknown(name) && sees(Kind::open)) unknown_with_arguments(first);
        return emit(Operation::name, first, 0, name);
    }
    const std::optional<std::string> function = lower_case(name) == "abs" ? "abs" : elementary_name(name);
    if (!sees(Kind::open)) {
        if (function) tokens_.fail(first, in_quotes(name) + " needs its argument in brackets");
        if (among(name, "e E") && (sees(Kind::caret) || sees(Kind::double_star)))
            tokens_.fail(first, ambiguous(name, "an arbitrary constant", "Euler's number") + "; write exp(...)");
        return emit(Operation::name, first, 0, among(name, "Pi π") ? "pi" : name);
    }
    if (function && !tokens_.holds(tokens_.inside(at_), Kind::comma)) {
        bracket();
        return emit(Operation::function, first, 1, *function);
    }
    at_ = tokens_.after(at_);
    emit(Operation::applied, first, 0, name);
}

/// Passes over the bracket of y(t).
void Parser::unknown_with_arguments(Index name) {
    const auto is_independent = [&](const std::string& x) { return headers_.roles.is_independent(x); };
    if (!sees("(") || !tokens_.encloses_names(at_) || !std::ranges::all_of(tokens_.names_inside(at_), is_independent)) {
        tokens_.fail(name, in_quotes(tokens_.text({name, tokens_.after(at_)})) +
                               " is not the unknown at the independent variables; write `*` for a product. A solution "
                               "holds no derivatives and no initial values");
    }
    at_ = tokens_.after(at_);
}

ParsedFile parse_solutions(const Tokens& tokens, const std::vector<Statement>& equations, const Ring& ring) {
    const Headers headers = read_headers(tokens, {}, &ring);
    Parser parser(tokens, headers);
    for (const Statement& equation : equations) {
        refuse_derivatives(tokens, equation.span);
        parser.statement(equation);
    }
    return parser.finish().file;
}

}  // namespace rgbound::io::dsys
