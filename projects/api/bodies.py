"""What requests may carry. The inputs in `data` are validated by the engine's own schema."""

from collections.abc import Mapping
from typing import Any, NoReturn

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from projects.models import Role


def inputs_field(schema: str, many: bool = False, **options: Any) -> serializers.JSONField:
    """A field that the OpenAPI schema describes by one of the engine's schemas."""
    reference = {"$ref": f"#/components/schemas/{schema}"}
    shown = {"type": "array", "items": reference} if many else reference
    kind = extend_schema_field(shown)(type(f"{schema}Field", (serializers.JSONField,), {}))
    field: serializers.JSONField = kind(**options)
    return field


class Choice(serializers.ChoiceField):
    def fail(self, key: str, **details: Any) -> NoReturn:
        if key == "invalid_choice":
            raise serializers.ValidationError(f"must be one of {', '.join(self.choices)}")
        super().fail(key, **details)


class Body(serializers.Serializer[Any]):
    """Unknown keys are refused, so that a misspelt one is never dropped."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            cause = f"is not a known key; the keys here are {', '.join(self.fields)}"
            raise serializers.ValidationError(dict.fromkeys(unknown, cause))
        return super().to_internal_value(data)


class Reason(Body):
    reason = serializers.CharField(required=False, allow_blank=True, help_text="For the history.")


class Edit(Reason):
    version = serializers.IntegerField(help_text="The version that this change started from.")


def shape(name: str, base: type[Body], **fields: Any) -> type[Body]:
    # Built by a call, since a field called `data` would hide the serializer's own in a class body.
    return type(name, (base,), fields)


def creating(name: str, schema: str) -> type[Body]:
    return shape(f"New{name}", Reason, data=inputs_field(schema))


def replacing(name: str, schema: str) -> type[Body]:
    return shape(f"Replace{name}", Edit, data=inputs_field(schema))


Merge = shape(
    "Merge", Edit, data=serializers.DictField(help_text="Keys to change; null removes one.")
)
Preview = shape("Preview", Body, data=inputs_field("StructureInputs"))
ReplaceLimits = shape("ReplaceLimits", Edit, limits=inputs_field("LimitRulingInputs", many=True))
ReplaceCriteria = shape(
    "ReplaceCriteria", Edit, criteria=inputs_field("CriteriaSetInputs", many=True)
)


class Adopt(Edit):
    members = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text="Ids of proposals. All if left out.",
    )


class Upload(Reason):
    file = serializers.FileField(allow_empty_file=True, help_text="A project file.")


class NewRun(Body):
    revision = serializers.IntegerField(
        required=False, min_value=1, max_value=10**9, help_text="The latest if left out."
    )


class NewStudy(NewRun):
    question = inputs_field("QuestionStudy")


class NewReport(Body):
    form = Choice(["pdf", "xlsx"], default="pdf", help_text="xlsx is the workbook.")
    detail = Choice(["full", "summary"], required=False)
    paper = Choice(["letter", "a4"], required=False)
    units = Choice(["US", "SI"], required=False)


class Logo(Body):
    file = serializers.FileField(required=False, help_text="PNG or JPEG. Leave it out for none.")


class TableImport(Reason):
    target = serializers.CharField(help_text="What it fills, as the list of tables names it.")
    file = serializers.FileField(required=False, allow_empty_file=True, help_text="CSV or XLSX.")
    pasted = serializers.CharField(required=False, trim_whitespace=False)
    columns = serializers.JSONField(
        required=False, help_text="By heading, the key to read it as; empty for none."
    )
    save_over = serializers.IntegerField(
        required=False, help_text="The preview's `revision`. Without it, nothing is saved."
    )


class RoleChoice(Body):
    role = Choice(Role.choices)


class Accept(Body):
    secret = serializers.CharField(help_text="The invitation's link, or its last part.")


class ArchivedFilter(serializers.Serializer[Any]):
    archived = serializers.BooleanField(default=False, help_text="List the archived ones instead.")


class Against(serializers.Serializer[Any]):
    against = serializers.IntegerField(
        min_value=1, max_value=10**9, help_text="The number of the revision to start from."
    )
