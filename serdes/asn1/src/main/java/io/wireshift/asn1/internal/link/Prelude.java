package io.wireshift.asn1.internal.link;

/** The types and classes that X.680 and X.681 define in ASN.1 itself, in the form in which they are encoded. */
final class Prelude {
    static final String TEXT = """
            Predefined DEFINITIONS ::= BEGIN
            TYPE-IDENTIFIER ::= CLASS { &id OBJECT IDENTIFIER UNIQUE, &Type } WITH SYNTAX { &Type IDENTIFIED BY &id }
            ABSTRACT-SYNTAX ::= CLASS {
              &id OBJECT IDENTIFIER UNIQUE, &Type, &property BIT STRING { handles-invalid-encodings(0) } DEFAULT {}
            } WITH SYNTAX { &Type IDENTIFIED BY &id [HAS PROPERTY &property] }
            INSTANCE-OF ::= [UNIVERSAL 8] IMPLICIT SEQUENCE { type-id OBJECT IDENTIFIER, value [0] ANY }
            EXTERNAL ::= [UNIVERSAL 8] IMPLICIT SEQUENCE {
              direct-reference OBJECT IDENTIFIER OPTIONAL,
              indirect-reference INTEGER OPTIONAL,
              data-value-descriptor ObjectDescriptor OPTIONAL,
              encoding CHOICE {
                single-ASN1-type [0] ANY, octet-aligned [1] IMPLICIT OCTET STRING, arbitrary [2] IMPLICIT BIT STRING } }
            EMBEDDED-PDV ::= [UNIVERSAL 11] IMPLICIT SEQUENCE {
              identification [0] PDV-Identification, data-value [2] IMPLICIT OCTET STRING }
            CHARACTER-STRING ::= [UNIVERSAL 29] IMPLICIT SEQUENCE {
              identification [0] PDV-Identification, string-value [2] IMPLICIT OCTET STRING }
            PDV-Identification ::= CHOICE {
              syntaxes [0] IMPLICIT SEQUENCE {
                abstract [0] IMPLICIT OBJECT IDENTIFIER, transfer [1] IMPLICIT OBJECT IDENTIFIER },
              syntax [1] IMPLICIT OBJECT IDENTIFIER,
              presentation-context-id [2] IMPLICIT INTEGER,
              context-negotiation [3] IMPLICIT SEQUENCE {
                presentation-context-id [0] IMPLICIT INTEGER, transfer-syntax [1] IMPLICIT OBJECT IDENTIFIER },
              transfer-syntax [4] IMPLICIT OBJECT IDENTIFIER,
              fixed [5] IMPLICIT NULL }
            END
            """;

    private Prelude() {}
}
