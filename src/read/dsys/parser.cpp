#include "read/dsys/parser.h"

#include "rgbound/read/detail/scope.h"
#include "rgbound/read/limits.h"
#include "rgbound/text/detail/unicode.h"

namespace rgbound::io::dsys {

Parser::Parser(const Tokens& tokens, const Headers& headers)
    : tokens_(tokens), headers_(headers), D_is_name_(headers.declares("D")) {
    program_.file.repeated = tokens.repeated();
    program_.file.repeated_factors.resize(tokens.spellings().size());
    const std::string t = headers.roles.declarations().independent.value_or(headers.declares("t") ? "" : "t");
    for (Index i = 0; i < tokens.size() && !headers.is_closed(); ++i) {
        if (!tokens.is(i, "D") || tokens.is(i + 1, Kind::at) || tokens.is(i + 2, "Differential")) continue;
        if (tokens.is(i + 1, Kind::caret) && tokens.is(i + 3, "(")) continue;
        const bool of_t = tokens.encloses_one(i + 1, Kind::name) && tokens.is(i + 2, t);
        D_is_name_ = D_is_name_ || of_t || !tokens.is(i + 1, Kind::open);
    }
    if (!headers.has_several_variables()) return;
    for (const Span function : headers.applied)
        take_dependence(tokens.text(function.begin), function.begin, function.begin + 1);
}

void Parser::statement(const Statement& statement) {
    begin_ = at_ = statement.span.begin;
    end_ = statement.span.end;
    nonzero_ = statement.nonzero;
    role_ = statement.role;
    operands_.clear();
    relation();
    if (at_ < end_ && tokens_.is_relation(at_)) {
        tokens_.fail(at_, "an equation has one " + in_quotes(tokens_.text(at_)) + ": write each on a line of its own");
    }
    if (at_ < end_) unexpected("an operator or the end of the equation");
    if (nonzero_ && statement.role != Role::input && statement.role != Role::component) {
        tokens_.fail(begin_, "an expression or an equation is needed here, not an inequation");
    }
    program_.file.formulas.push_back({operands_.back(), tokens_.text(statement.span), nonzero_, statement.role,
                                      statement.component, std::exchange(summands_, {})});
}

bool Parser::sees_call(std::string_view word) const {
    return sees(word) && at_ + 1 < end_ && tokens_.is(at_ + 1, Kind::open) && !headers_.declares(word);
}

bool Parser::accept(Kind kind) {
    if (!sees(kind)) return false;
    ++at_;
    return true;
}

void Parser::expect(Kind kind, const std::string& what) {
    if (!accept(kind)) unexpected(what);
}

void Parser::unexpected(const std::string& expected) const {
    if (at_ == end_ && at_ == begin_) tokens_.fail(at_, "expected " + expected + ", but there is nothing");
    if (at_ == end_) tokens_.fail(at_ - 1, "expected " + expected + " after " + in_quotes(tokens_.text(at_ - 1)));
    tokens_.refuse_decimal_comma(at_);
    if (sees(Kind::above)) tokens_.fail(at_, "`>>` belongs in a line that starts with `ranking:`");
    const std::string_view found = tokens_.text(at_);
    tokens_.fail(at_, "expected " + expected + ", not " + in_quotes(found.empty() ? tokens_.text(at_ + 1) : found));
}

void Parser::emit(Operation operation, Index token, std::size_t operands, std::string_view text, std::size_t order) {
    const Node node{operation, tokens_.text({token, token + 1}), text, static_cast<std::uint32_t>(order)};
    const Expression made = program_.file.tree.add(node, std::span(operands_).last(operands));
    operands_.resize(operands_.size() - operands);
    operands_.push_back(made);
}

Name* Parser::last_name() {
    const Node node = program_.file.tree[operands_.back()];
    const bool is_indexed = !program_.indexed.empty() && program_.indexed.back() == operands_.back();
    if (node.operation != Operation::name || is_indexed) return nullptr;
    return &program_.names[program_.name_index.at(node.text)];
}

void Parser::relation() {
    const Index first = at_;
    const bool is_call = (sees("Eq") || sees("Ne")) && tokens_.is(at_ + 1, "(") && tokens_.after(at_ + 1) == end_ &&
                         (!headers_.declares(tokens_.text(at_)) || tokens_.holds(tokens_.inside(at_ + 1), Kind::comma));
    if (is_call) at_ += 2;
    sum();
    const Index sign = is_call ? first : at_;
    if (is_call) {
        expect(Kind::comma, "`,` and the other side");
    } else if (!accept(Kind::equals) && !accept(Kind::unequal)) {
        return;
    }
    const bool unequal = tokens_.is(sign, Kind::unequal) || tokens_.is(sign, "Ne");
    if (nonzero_ && !unequal) tokens_.fail(sign, "this is an equation, in the list of inequations");
    nonzero_ = unequal;
    if (!unequal && role_ == Role::input) note_left_side();
    if (is_call || tokens_.is(sign, "<>")) note(program_.computer_algebra, sign);
    if (tokens_.is(sign, "==")) note(program_.double_equals, sign);
    const std::size_t on_left = summands_.size();
    sum();
    for (Summands& summands : std::span(summands_).subspan(on_left)) summands.negated = true;
    if (is_call) expect(Kind::close, "`)`");
    emit(Operation::negate, sign, 1);
    emit(Operation::add, sign, 2);
}

void Parser::note_left_side() {
    const Tree& tree = program_.file.tree;
    Expression e = operands_.back();
    while (tree[e].operation == Operation::differentiate) e = tree.operands(e).front();
    if (tree[e].operation != Operation::name) return;
    Name& name = program_.names[program_.name_index.at(tree[e].text)];
    (e == operands_.back() ? name.stands_left : name.has_equation) = true;
}

void Parser::sum() {
    const Index first = at_;
    const std::size_t operands = operands_.size();
    const std::size_t summands = summands_.size();
    for (summand(); sees(Kind::plus) || sees(Kind::minus);) summand();
    if (summands_.size() > summands) emit(Operation::number, first, 0, "0");  // stands for them in the tree
    if (operands_.size() > operands + 1) emit(Operation::add, first, operands_.size() - operands);
}

/// Repeated terms stand outside all brackets, so they belong to a whole side. Each of their factors is parsed once.
void Parser::summand() {
    if (!tokens_.is(at_ + 1, Kind::terms) || !(sees(Kind::plus) || sees(Kind::minus))) return product();
    const RepeatedTerms& repeated = *program_.file.repeated;
    const RepeatedTerms::Run run = repeated.runs[tokens_[at_ + 1].partner];
    const Span rest{at_ + 2, end_};
    for (std::size_t i = repeated.terms[run.begin].begin; i < repeated.terms[run.end - 1].end; ++i) {
        std::optional<Expression>& meaning = program_.file.repeated_factors[repeated.factors[i]];
        if (meaning) continue;
        const Span spelling = tokens_.spellings()[repeated.factors[i]];
        at_ = spelling.begin;
        end_ = spelling.end;
        product();
        if (at_ < end_) unexpected("an operator");
        meaning = operands_.back();
        operands_.pop_back();
    }
    summands_.push_back({run});
    at_ = rest.begin;
    end_ = rest.end;
}

void Parser::product() {
    std::optional<Index> division;
    const Index first = at_ + (sees(Kind::plus) || sees(Kind::minus) ? 1 : 0);
    Index factor = first;
    signed_factor();
    while (sees(Kind::times) || sees(Kind::divide) || sees_factor()) {
        const Index sign = at_;
        if (sees_factor()) {
            check_juxtaposition(first, factor, division);
        } else {
            division = sees(Kind::divide) ? std::optional(at_) : std::nullopt;
            ++at_;
        }
        factor = at_;
        signed_factor();
        emit(division ? Operation::divide : Operation::multiply, sign, 2);
    }
}

/// A factor follows the one that starts at `last_factor`, with no sign between.
void Parser::check_juxtaposition(Index first, Index last_factor, std::optional<Index> division) {
    const Index after = tokens_.after(at_);
    const std::string next(tokens_.text({at_, after}));
    const std::string whole(tokens_.text({last_factor, after}));
    if (sees(Kind::name) && !headers_.declares(next)) {
        if (const auto advice = word_advice(next); advice && !tokens_.is(after, Kind::open)) tokens_.fail(at_, *advice);
    }
    if (sees(Kind::number)) {
        tokens_.fail(at_, "an operator is missing in " + in_quotes(whole) + ": write " +
                              in_quotes(written(last_factor) + "*" + next) +
                              " for a product, and numbers without spaces");
    }
    if (division) {
        const std::string top(tokens_.text({first, *division}));
        const std::string bottom = written(*division + 1);
        tokens_.fail(*division,
                     ambiguous(tokens_.text({first, after}), in_quotes("(" + top + "/" + bottom + ")*" + next),
                               in_quotes(top + "/(" + bottom + "*" + next + ")")) +
                         "; add brackets");
    }
    const bool opens_with_label =
        last_factor == begin_ && tokens_[begin_].starts_line &&
        (tokens_.encloses_one(begin_, Kind::number) ? at_ == begin_ + 3 : written(begin_).ends_with('.'));
    const bool ends_in_label = tokens_.encloses_one(at_, Kind::number) && after == end_;
    if (tokens_[at_].follows_space && (opens_with_label || ends_in_label)) {
        tokens_.fail(opens_with_label ? begin_ : at_,
                     ambiguous(opens_with_label ? written(begin_) : next, "a factor", "the number of the equation") +
                         "; write `*`, or leave the number out");
    }
    if (tokens_.encloses_names(at_) && !(at_ == last_factor + 1 && tokens_.is(last_factor, Kind::number))) {
        program_.bracketed_names.push_back({last_factor, after});
    }
    if (headers_.has_several_variables() && sees(Kind::open)) note_bracket_after_derivative(last_factor);
    if (tokens_.is(last_factor, "D") || (tokens_.is(last_factor, Kind::open) && tokens_.is(last_factor + 1, "D"))) {
        const auto D = program_.name_index.find("D");
        if (D != program_.name_index.end()) program_.names[D->second].juxtaposed = true;
    }
}

void Parser::signed_factor(bool is_exponent) {
    // The outermost factor lies in no bracket.
    if (depth_++ > limits::nesting) tokens_.fail(at_, above_limit("the nesting", limits::nesting));
    bool negative = false;
    while (sees(Kind::plus) || sees(Kind::minus)) negative = negative != tokens_.is(at_++, Kind::minus);
    const Index first = at_;
    primary();
    postfixes(first, is_exponent);
    if (sees(Kind::caret) || sees(Kind::double_star)) {
        const Index sign = at_++;
        if (tokens_.is(sign, Kind::double_star)) note(program_.computer_algebra, sign);
        if (is_exponent && tokens_[sign - 1].length > 1 && tokens_.digits(sign - 1) != tokens_.text(sign - 1)) {
            tokens_.fail(sign, "an exponent follows a raised exponent: add brackets");
        }
        signed_factor(true);
        emit(Operation::power, sign, 2);
    }
    if (negative) emit(Operation::negate, first, 1);
    --depth_;
}

void Parser::postfixes(Index first, bool is_exponent) {
    while (!is_exponent && subscripted_bracket(first)) continue;
    while (sees(Kind::prime) || (sees(Kind::dot) && tokens_.is(at_ + 1, "diff"))) {
        if (is_exponent) {
            tokens_.fail(at_,
                         "a derivative after an exponent is ambiguous: it can mean (y^2)' or (y')^2; add brackets");
        }
        if (tokens_.is(first, Kind::number)) tokens_.fail(at_, "a prime must follow a name or a bracket");
        if (sees(Kind::dot)) {
            diff_method();
            continue;
        }
        const Index prime = at_;
        while (accept(Kind::prime)) continue;
        derive(prime, at_ - prime);
    }
}

void Parser::primary() {
    if (sees(Kind::number)) {
        if (tokens_.text(at_).find_first_of("eE") != std::string_view::npos) program_.exponent_numbers.push_back(at_);
        emit(Operation::number, at_, 0, tokens_.digits(at_));
        ++at_;
        return;
    }
    if (role_ == Role::solution && sees(Kind::name) && !sees_call("Rational")) return name_in_solution();
    if (sees(Kind::partial)) return partial_derivative();
    if (derivative_operator() || elementary_function()) return;
    if (sees(Kind::open)) return bracket();
    if (sees_call("Rational")) return rational();
    if (!sees(Kind::name)) unexpected("a name, a number or a bracket");
    variable();
}

void Parser::bracket() {
    expect(Kind::open, "a bracket");
    sum();
    expect(Kind::close, "an operator or the closing bracket");
}

void Parser::rational() {
    const Index first = at_;
    at_ += 2;
    sum();
    if (accept(Kind::comma)) {
        sum();
        emit(Operation::divide, first, 2);
    }
    expect(Kind::close, "the closing bracket");
    note(program_.computer_algebra, first);
}

/// sin(u) or Sin[u]. Without its bracket, or with more than one argument, the name is refused as any other function's.
bool Parser::elementary_function() {
    if (!sees(Kind::name) || !sees_call(tokens_.text(at_))) return false;
    const std::optional<std::string> name = elementary_name(tokens_.text(at_));
    if (!name || tokens_.holds(tokens_.inside(at_ + 1), Kind::comma)) return false;
    const Index first = at_++;
    bracket();
    emit(Operation::function, first, 1, *name);
    return true;
}

Program parse(const Tokens& tokens, const Outline& outline, const Headers& headers) {
    Parser parser(tokens, headers);
    for (const Statement& statement : outline.statements) parser.statement(statement);
    return parser.finish();
}

}  // namespace rgbound::io::dsys
