#include "storage/formats/XmlTree.h"

#include "storage/formats/Text.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

#include <algorithm>

namespace vocalise {

namespace {

/// Qt expands entities before it reports them, so only those are let through whose growth can be told beforehand.
void requirePlainEntities(std::string_view text) {
    static const QRegularExpression plain(R"(^<!ENTITY\s+[^\s%]+\s+(["'])(&#\w+;|(?:(?!\1)[^&%<])*)\1)");
    constexpr std::size_t longestDeclaration = 1024;
    constexpr std::string_view mark = "<!ENTITY";
    std::size_t longest = 0;
    for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at + 1)) {
        const std::string_view near = text.substr(at, longestDeclaration);
        const QRegularExpressionMatch match =
            plain.match(QString::fromStdString(std::string(near.substr(0, near.find('<', 1)))));
        if (!match.hasMatch()) {
            throw InputError("declares an entity that is not just a short text, the limit for XML");
        }
        longest = std::max<std::size_t>(longest, match.capturedLength(2));
    }
    limits::xmlEntityBytes.require(longest * std::ranges::count(text, '&'));
    if (text.find("<!ATTLIST") != std::string_view::npos) {  // its defaults are added to every element
        throw InputError("declares attributes of its own, which is beyond the limit for XML");
    }
}

/// An attribute is a quote after an equals sign, and no tag holds a `<`.
void requireFewAttributes(std::string_view text) {
    std::size_t count = 0;
    char last = 0;
    for (const char own : text) {
        count = own == '<' ? 0 : count + (last == '=' && (own == '"' || own == '\'') ? 1 : 0);
        limits::xmlAttributes.require(count);
        last = own == ' ' || own == '\t' || own == '\r' || own == '\n' ? last : own;
    }
}

/// Qt takes in a document type whole, at many times its size.
void requireShortProlog(const QString& body) {
    if (body.size() > static_cast<qsizetype>(limits::xmlProlog.most)) {
        QXmlStreamReader start(body.left(limits::xmlProlog.most));
        if (!start.readNextStartElement() && start.error() == QXmlStreamReader::PrematureEndOfDocumentError) {
            throw InputError(limits::xmlProlog.refusal());
        }
    }
}

QString withoutDeclaration(std::string_view text) {
    QString body = QString::fromUtf8(text.data(), std::ssize(text));
    static const QRegularExpression opening(R"(<\?xml\s)");
    const qsizetype start = body.indexOf(opening);
    return start < 0 ? body : body.remove(start, body.indexOf(u'>', start) + 1 - start);
}

}  // namespace

XmlTree::XmlTree(const Path& source, std::string_view text) {
    QXmlStreamReader xml(naming(toText(source), [&] {
        requirePlainEntities(text);
        requireFewAttributes(text);
        QString body = withoutDeclaration(text);
        requireShortProlog(body);
        return body;
    }));
    xml.setNamespaceProcessing(false);
    std::vector<Node*> open;
    for (std::size_t count = 0; !xml.atEnd();) {
        xml.readNext();
        if (xml.isStartElement()) {
            Node& node = _nodes.emplace_back(
                Node{xml.qualifiedName().toString(), {}, static_cast<int>(xml.lineNumber()), _text.size()});
            for (const QXmlStreamAttribute& own : xml.attributes()) {
                node.attributes.emplace_back(own.qualifiedName().toString(), own.value().toString());
            }
            open.push_back(&node);
            requireWithin(source, limits::nesting, open.size());
            requireWithin(source, limits::xmlNodes, count += 1 + node.attributes.size());
        } else if (xml.isEndElement()) {
            open.back()->textEnd = _text.size();
            open.back()->end = _nodes.size();
            open.pop_back();
        } else if (xml.isCharacters() && (xml.isCDATA() || !xml.text().trimmed().isEmpty())) {
            _text += xml.text();
        }
    }
    if (xml.hasError() || _nodes.empty()) {
        throw lineError(source, static_cast<int>(xml.lineNumber()),
                        "is not valid XML: " + xml.errorString().toStdString());
    }
}

QString XmlElement::name() const {
    return isNull() ? QString() : _tree->_nodes[_index].name;
}

int XmlElement::line() const {
    return isNull() ? 0 : _tree->_nodes[_index].line;
}

QString XmlElement::text() const {
    if (isNull()) {
        return {};
    }
    const XmlTree::Node& node = _tree->_nodes[_index];
    return _tree->_text.mid(node.textStart, node.textEnd - node.textStart);
}

const QString* XmlElement::findAttribute(const QString& name) const {
    if (isNull()) {
        return nullptr;
    }
    const auto& attributes = _tree->_nodes[_index].attributes;
    const auto found = std::ranges::find(attributes, name, &std::pair<QString, QString>::first);
    return found != attributes.end() ? &found->second : nullptr;
}

bool XmlElement::hasAttribute(const QString& name) const {
    return findAttribute(name) != nullptr;
}

QString XmlElement::attribute(const QString& name, const QString& fallback) const {
    const QString* const value = findAttribute(name);
    return value != nullptr ? *value : fallback;
}

XmlElement XmlElement::childFrom(std::size_t index, const QString& name) const {
    for (; !isNull() && index < _tree->_nodes[_index].end; index = _tree->_nodes[index].end) {
        if (name.isEmpty() || _tree->_nodes[index].name == name) {
            return {_tree, index};
        }
    }
    return {};
}

XmlElement XmlElement::child(const QString& name) const {
    return childFrom(_index + 1, name);
}

std::vector<XmlElement> XmlElement::children(const QString& name) const {
    std::vector<XmlElement> found;
    for (XmlElement own = child(name); !own.isNull(); own = childFrom(_tree->_nodes[own._index].end, name)) {
        found.push_back(own);
    }
    return found;
}

}  // namespace vocalise
