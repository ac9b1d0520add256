<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fiabstudio">
    <comment>Fiab Studio project</comment>
    <comment xml:lang="fr">Projet Fiab Studio</comment>
    <sub-class-of type="application/zip"/>
    <icon name="fiabstudio"/>
    <glob pattern="*.fiab"/>
  </mime-type>
</mime-info>
