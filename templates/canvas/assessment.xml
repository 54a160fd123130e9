<?xml version="1.0" encoding="UTF-8"?>
{% macro field(label, entry) -%}
<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>
{%- endmacro %}
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
<assessment ident="{{ quiz }}" title="{{ title }}">
<qtimetadata>{{ field("cc_maxattempts", 1) }}</qtimetadata>
<section ident="root_section">
{% for group in groups %}
<section ident="{{ quiz }}_{{ group.label }}" title="{{ group.label }}">
  <selection_ordering>
    <selection>
      <selection_number>1</selection_number>
      <selection_extension><points_per_item>{{ group.points }}</points_per_item></selection_extension>
    </selection>
  </selection_ordering>
  {% for item in group.items %}
  <item ident="{{ quiz }}_{{ group.label }}_{{ loop.index }}" title="{{ item.title }}">
    <itemmetadata>
      <qtimetadata>
        {{ field("question_type", "numerical_question") }}
        {{ field("points_possible", group.points) }}
      </qtimetadata>
    </itemmetadata>
    <presentation>
      <material><mattext texttype="text/html">{{ item.html }}</mattext></material>
      <response_str ident="response1" rcardinality="Single">
        <render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib>
      </response_str>
    </presentation>
    <resprocessing>
      <outcomes><decvar varname="SCORE" vartype="Decimal" minvalue="0" maxvalue="100"/></outcomes>
      <respcondition continue="No">
        <conditionvar>
          <vargte respident="response1">{{ "%.12g" | format(item.lowest) }}</vargte>
          <varlte respident="response1">{{ "%.12g" | format(item.highest) }}</varlte>
        </conditionvar>
        <setvar action="Set" varname="SCORE">100</setvar>
      </respcondition>
    </resprocessing>
  </item>
  {% endfor %}
</section>
{% endfor %}
</section>
</assessment>
</questestinterop>
