<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <!-- The id must be a reversed domain name, and the project has no domain. -->
  <id>local.vocalise.studio</id>
  <name>Vocalise</name>
  <summary>Build singing-voice databases, and sing with them</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Vocalise takes a singer from an empty folder to a voice that sings. It writes a script, records it with a verdict
      on every take, analyses the voice, finds every phoneme, and leads you to the takes and boundaries to correct.
    </p>
    <p>
      It exports voices for UTAU, DiffSinger and NNSVS. French, English and Japanese are built in; any other language
      needs only a list of its phonemes.
    </p>
  </description>
  <launchable type="desktop-id">vocalise-studio.desktop</launchable>
  <provides>
    <binary>vocalise</binary>
    <binary>vocalise-studio</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
