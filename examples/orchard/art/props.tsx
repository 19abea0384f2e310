<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="props" tilewidth="112" tileheight="96" tilecount="7" columns="0">
 <grid orientation="orthogonal" width="1" height="1"/>
 <tile id="0">
  <image source="tree.png" width="48" height="56"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="18" y="47" width="13" height="8"/>
  </objectgroup>
 </tile>
 <tile id="1">
  <image source="cottage.png" width="112" height="96"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="8" y="48" width="96" height="47"/>
  </objectgroup>
 </tile>
 <tile id="2">
  <image source="well.png" width="32" height="40"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="3" y="24" width="27" height="13"/>
  </objectgroup>
 </tile>
 <tile id="3">
  <image source="hive.png" width="24" height="28"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="3" y="19" width="19" height="8"/>
  </objectgroup>
 </tile>
 <tile id="4">
  <image source="gate.png" width="32" height="20"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="13" width="32" height="6"/>
  </objectgroup>
 </tile>
 <tile id="5">
  <image source="oven.png" width="40" height="48"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="2" y="24" width="36" height="23"/>
  </objectgroup>
 </tile>
 <tile id="6">
  <image source="table.png" width="40" height="28"/>
  <objectgroup draworder="index" id="2">
   <object id="1" x="2" y="10" width="36" height="16"/>
  </objectgroup>
 </tile>
</tileset>
